package org.nsfdlab.algebra;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nsfdlab.expr.Expr;
import org.nsfdlab.expr.Num;
import org.nsfdlab.expr.Rational;
import org.nsfdlab.expr.Sum;

/** A formula over one common denominator: the numerator multiplied out, the denominator a product of powers. */
record Quotient(Expr numerator, Expr denominator) {
    private static final int LARGEST_JOINED = 3000;

    /** Empty if the numerator would be too large, or a denominator turns out to be zero. */
    static Optional<Quotient> of(Expr formula) {
        try {
            Expr joined = join(formula);
            if (joined.size() > LARGEST_JOINED) {
                return Optional.empty();
            }
            Expr denominator = denominatorOf(List.of(joined));
            return Expansion.of(joined.times(denominator)).map(numerator -> new Quotient(numerator, denominator));
        } catch (ArithmeticException undefined) {
            return Optional.empty();
        }
    }

    /** A product in which no bracket holds a fraction, unless that bracket would grow too large. */
    private static Expr join(Expr formula) {
        if (!(formula instanceof Sum)) {
            List<Expr> factors = new ArrayList<>();
            for (Expr factor : formula.factors()) {
                boolean whole =
                        factor.exponent() instanceof Num power && power.value().isInteger();
                factors.add(
                        whole && factor.base() instanceof Sum
                                ? join(factor.base()).pow(factor.exponent())
                                : factor);
            }
            return Expr.product(factors);
        }
        List<Expr> terms = formula.terms().stream().map(Quotient::join).toList();
        if (terms.stream().mapToInt(Expr::size).sum() * terms.size() > LARGEST_JOINED) {
            return formula;
        }
        Expr denominator = denominatorOf(terms);
        return Expr.sum(terms.stream().map(term -> term.times(denominator)).toList())
                .over(denominator);
    }

    private static Expr denominatorOf(List<Expr> terms) {
        Map<Expr, Rational> deepest = new LinkedHashMap<>();
        for (Expr term : terms) {
            for (Expr factor : term.factors()) {
                if (factor.exponent() instanceof Num power && power.hasMinusSign()) {
                    deepest.merge(factor.base(), power.value().negate(), (a, b) -> a.compareTo(b) >= 0 ? a : b);
                }
            }
        }
        List<Expr> factors = new ArrayList<>();
        deepest.forEach((base, power) -> factors.add(base.pow(Expr.number(power))));
        return Expr.product(factors);
    }
}
