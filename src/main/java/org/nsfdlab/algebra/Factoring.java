package org.nsfdlab.algebra;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nsfdlab.expr.Expr;
import org.nsfdlab.expr.Num;
import org.nsfdlab.expr.Rational;
import org.nsfdlab.expr.Sum;

/** Writes sums as products. Each bracket starts with a positive term, so that like brackets cancel. */
final class Factoring {
    private final Arrangement arrangement;
    private final Map<Expr, Expr> factored = new HashMap<>();

    Factoring(Arrangement arrangement) {
        this.arrangement = arrangement;
    }

    /** Takes out only what every term has as a factor. */
    Expr commonFactor(Expr sum) {
        if (!(sum instanceof Sum)) {
            return sum;
        }
        Expr common = commonNumber(sum).times(commonPowers(sum));
        Expr rest = sum.mapChildren(term -> term.over(common));
        return arrangement.leadsWithMinus(rest) ? common.negate().times(Tidy.negated(rest)) : common.times(rest);
    }

    /** Factors each bracket of a product as far as is affordable. */
    Expr fully(Expr product) {
        List<Expr> factors = new ArrayList<>();
        for (Expr factor : product.factors()) {
            boolean whole =
                    factor.exponent() instanceof Num power && power.value().isInteger();
            factors.add(
                    whole && factor.base() instanceof Sum
                            ? factored.computeIfAbsent(factor.base(), this::bracket)
                                    .pow(factor.exponent())
                            : factor);
        }
        return Expr.product(factors);
    }

    private Expr bracket(Expr sum) {
        List<Expr> factors = new ArrayList<>();
        for (Expr factor : commonFactor(Expansion.of(sum).orElse(sum)).factors()) {
            if (!(factor instanceof Sum) || isPlainlyIrreducible(factor)) {
                factors.add(factor);
                continue;
            }
            for (Expr part : RingsLibrary.factor(factor).orElse(factor).factors()) {
                factors.add(commonFactor(part.base()).pow(part.exponent()));
            }
        }
        return Expr.product(factors);
    }

    /** A sum with no common factor is irreducible if something stands in it only once, to the first power. */
    private static boolean isPlainlyIrreducible(Expr sum) {
        Map<Expr, Integer> weight = new HashMap<>();
        for (Expr term : sum.terms()) {
            for (Expr factor : term.factors()) {
                if (!(factor instanceof Num)) {
                    weight.merge(factor.base(), factor.exponent().equals(Expr.ONE) ? 1 : 2, Integer::sum);
                }
            }
        }
        return weight.containsValue(1);
    }

    private static Expr commonNumber(Expr sum) {
        BigInteger above = BigInteger.ZERO;
        BigInteger below = BigInteger.ONE;
        for (Expr term : sum.terms()) {
            Rational coefficient = term.coefficient().value();
            above = above.gcd(coefficient.numerator());
            below = below.divide(below.gcd(coefficient.denominator())).multiply(coefficient.denominator());
        }
        return Expr.number(new Rational(above, below));
    }

    private static Expr commonPowers(Expr sum) {
        Map<Expr, Expr> lowest = exponents(sum.terms().get(0));
        for (Expr term : sum.terms()) {
            Map<Expr, Expr> own = exponents(term);
            lowest.keySet().retainAll(own.keySet());
            lowest.replaceAll((base, exponent) -> lower(exponent, own.getOrDefault(base, Expr.ZERO)));
        }
        List<Expr> factors = new ArrayList<>();
        lowest.forEach((base, exponent) -> factors.add(base.pow(exponent)));
        return Expr.product(factors);
    }

    /** Exponents that cannot be compared share nothing. */
    private static Expr lower(Expr first, Expr second) {
        if (first.minus(second) instanceof Num difference) {
            return difference.hasMinusSign() ? first : second;
        }
        return Expr.ZERO;
    }

    private static Map<Expr, Expr> exponents(Expr term) {
        Map<Expr, Expr> exponents = new LinkedHashMap<>();
        for (Expr factor : term.factors()) {
            if (!(factor instanceof Num)) {
                exponents.put(factor.base(), factor.exponent());
            }
        }
        return exponents;
    }
}
