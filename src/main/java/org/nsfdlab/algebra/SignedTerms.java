package org.nsfdlab.algebra;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nsfdlab.expr.Expr;

/** Multiplies a formula out as far as its terms can keep a fixed sign, and gathers those that vary alike. */
public final class SignedTerms {
    private SignedTerms() {}

    /** Each term's part that mentions variables, with its coefficient. A bracket such as 1 − e^(−y) stays whole. */
    public static Map<Expr, Expr> of(Expr formula, Scope scope) {
        Signs signs = new Signs(scope);
        Expr opened = Expansion.of(formula, bracket -> !scope.isConstant(bracket) && !losesItsSign(bracket, signs))
                .orElse(formula);
        return gather(opened.terms(), scope);
    }

    public static Map<Expr, Expr> gather(List<Expr> terms, Scope scope) {
        Map<Expr, List<Expr>> parts = new LinkedHashMap<>();
        for (Expr term : terms) {
            Expr varying = Tidy.varyingPart(term, scope);
            parts.computeIfAbsent(varying, unused -> new ArrayList<>()).add(Tidy.constantPart(term, scope));
        }
        Map<Expr, Expr> coefficients = new LinkedHashMap<>();
        parts.forEach((varying, constants) -> coefficients.put(varying, Expr.sum(constants)));
        return coefficients;
    }

    private static boolean losesItsSign(Expr bracket, Signs signs) {
        for (int sign = -1; sign <= 1; sign += 2) {
            int wanted = sign;
            if (signs.evident(bracket, sign)) {
                return !bracket.terms().stream().allMatch(term -> signs.evident(term, wanted));
            }
        }
        return false;
    }
}
