package org.nsfdlab.expr;

import java.util.List;

/** Rewrites c·e^x − c as c·expm1(x), which keeps its digits and its sign for small x. */
public final class ExpMinusOne {
    private ExpMinusOne() {}

    public static Expr introduce(Expr sum) {
        List<Expr> terms = sum.terms();
        if (terms.size() != 2) {
            // In a longer sum, y − 1 + e^(−y) for one, the constant may belong with another term.
            return sum;
        }
        for (Expr term : terms) {
            if (term.withoutCoefficient() instanceof Call call
                    && call.function() == Builtin.EXP
                    && terms.contains(term.coefficient().negate())) {
                return term.coefficient().times(Expr.call(Builtin.EXPM1, call.argument()));
            }
        }
        return sum;
    }
}
