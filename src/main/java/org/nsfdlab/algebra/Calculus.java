package org.nsfdlab.algebra;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.nsfdlab.expr.Builtin;
import org.nsfdlab.expr.Call;
import org.nsfdlab.expr.Expr;
import org.nsfdlab.expr.Power;
import org.nsfdlab.expr.Product;
import org.nsfdlab.expr.Sum;
import org.nsfdlab.expr.Sym;

/** Symbolic derivatives. At a kink the result is the mean of the two slopes; a jump counts as flat. */
public final class Calculus {
    private final String variable;
    private final Map<Expr, Expr> known = new HashMap<>();

    private Calculus(String variable) {
        this.variable = variable;
    }

    public static Expr derivative(Expr formula, String variable) {
        return new Calculus(variable).of(formula);
    }

    private Expr of(Expr formula) {
        if (formula.children().isEmpty()) {
            return formula instanceof Sym symbol && symbol.name().equals(variable) ? Expr.ONE : Expr.ZERO;
        }
        Expr result = known.get(formula);
        if (result == null) {
            result = compound(formula);
            known.put(formula, result);
        }
        return result;
    }

    private Expr compound(Expr formula) {
        if (formula instanceof Sum) {
            return formula.mapChildren(this::of);
        }
        if (formula instanceof Product) {
            return product(formula.children());
        }
        return formula instanceof Power ? power(formula) : call((Call) formula);
    }

    private Expr product(List<Expr> factors) {
        List<Expr> terms = new ArrayList<>();
        for (int i = 0; i < factors.size(); i++) {
            Expr slope = of(factors.get(i));
            if (!slope.isZero()) {
                List<Expr> changed = new ArrayList<>(factors);
                changed.set(i, slope);
                terms.add(Expr.product(changed));
            }
        }
        return Expr.sum(terms);
    }

    private Expr power(Expr power) {
        Expr base = power.base();
        Expr exponent = power.exponent();
        Expr throughBase = of(base).isZero()
                ? Expr.ZERO
                : Expr.product(List.of(exponent, of(base), base.pow(exponent.minus(Expr.ONE))));
        if (of(exponent).isZero() || base.isZero()) {
            return throughBase;
        }
        return throughBase.plus(Expr.product(List.of(of(exponent), Expr.call(Builtin.LOG, base), power)));
    }

    private Expr call(Call call) {
        if (!call.mentions(variable)) {
            return Expr.ZERO;
        }
        Expr u = call.argument();
        Expr slope = of(u);
        return switch (call.function()) {
            case EXP, EXPM1 -> slope.times(u.exp());
            case LOG -> slope.over(u);
            case LOG10 -> slope.over(u.times(Expr.call(Builtin.LOG, Expr.number(10))));
            case ABS -> slope.times(Expr.call(Builtin.SIGN, u));
            case SIGN -> Expr.ZERO;
            case SIN -> slope.times(Expr.call(Builtin.COS, u));
            case COS -> slope.times(Expr.call(Builtin.SIN, u)).negate();
            case TAN -> slope.times(Expr.ONE.plus(call.pow(2)));
            case ASIN -> slope.over(Expr.ONE.minus(u.pow(2)).sqrt());
            case ACOS -> slope.over(Expr.ONE.minus(u.pow(2)).sqrt()).negate();
            case ATAN -> slope.over(Expr.ONE.plus(u.pow(2)));
            case SINH -> slope.times(Expr.call(Builtin.COSH, u));
            case COSH -> slope.times(Expr.call(Builtin.SINH, u));
            case TANH -> slope.times(Expr.ONE.minus(call.pow(2)));
            case MIN -> extreme(call, -1);
            case MAX -> extreme(call, 1);
            case WHERE ->
                Expr.where(u, of(call.children().get(1)), of(call.children().get(2)));
        };
    }

    /** From max(a, b) = (a + b + |a − b|)/2, and likewise for min. */
    private Expr extreme(Call call, int direction) {
        Expr a = call.children().get(0);
        Expr b = call.children().get(1);
        Expr side = Expr.call(Builtin.SIGN, a.plus(Tidy.negated(b))).times(direction);
        return of(a).times(Expr.ONE.plus(side))
                .over(2)
                .plus(of(b).times(Expr.ONE.minus(side)).over(2));
    }
}
