package org.nsfdlab.algebra;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.nsfdlab.expr.Expr;
import org.nsfdlab.expr.Num;
import org.nsfdlab.expr.Sum;

/** Multiplies out brackets, and gives up rather than let a formula grow too large. */
public final class Expansion {
    public static final int MAX_TERMS = 300;

    private static final int MAX_POWER = 24;
    private static final int MAX_PRODUCTS = 4000;

    private Expansion() {}

    /** Opens every bracket outside denominators and function arguments; empty if that is too much. */
    public static Optional<Expr> of(Expr formula) {
        return of(formula, bracket -> true);
    }

    /** Opens only the brackets whose contents pass the test. */
    public static Optional<Expr> of(Expr formula, Predicate<Expr> open) {
        List<Expr> terms = new ArrayList<>();
        for (Expr term : formula.terms()) {
            Optional<Expr> opened = term(term, open);
            if (opened.isEmpty()) {
                return opened;
            }
            terms.add(opened.get());
        }
        return limited(Expr.sum(terms));
    }

    /** Whether the factor is a sum, or a whole positive power of one. */
    public static boolean isBracket(Expr factor) {
        return factor.base() instanceof Sum
                && factor.exponent() instanceof Num power
                && power.value().isInteger()
                && power.value().signum() > 0;
    }

    private static Optional<Expr> term(Expr term, Predicate<Expr> open) {
        List<Expr> closed = new ArrayList<>();
        List<Expr> brackets = new ArrayList<>();
        for (Expr factor : term.factors()) {
            (isBracket(factor) && open.test(factor.base()) ? brackets : closed).add(factor);
        }
        Optional<Expr> result = Optional.of(brackets.isEmpty() ? term : Expr.product(closed));
        for (Expr bracket : brackets) {
            double power = bracket.exponent().coefficient().value().doubleValue();
            Optional<Expr> inside = of(bracket.base(), open);
            if (power > MAX_POWER || inside.isEmpty()) {
                return Optional.empty();
            }
            for (int i = 0; i < power; i++) {
                result = result.flatMap(sofar -> multiply(sofar, inside.get()));
            }
        }
        return result;
    }

    private static Optional<Expr> multiply(Expr left, Expr right) {
        if (left.terms().size() * right.terms().size() > MAX_PRODUCTS) {
            return Optional.empty();
        }
        List<Expr> products = new ArrayList<>();
        for (Expr first : left.terms()) {
            for (Expr second : right.terms()) {
                products.add(first.times(second));
            }
        }
        return limited(Expr.sum(products));
    }

    private static Optional<Expr> limited(Expr sum) {
        return sum.terms().size() <= MAX_TERMS ? Optional.of(sum) : Optional.empty();
    }
}
