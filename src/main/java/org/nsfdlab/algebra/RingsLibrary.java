package org.nsfdlab.algebra;

import cc.redberry.rings.Rings;
import cc.redberry.rings.poly.PolynomialFactorDecomposition;
import cc.redberry.rings.poly.PolynomialMethods;
import cc.redberry.rings.poly.multivar.Monomial;
import cc.redberry.rings.poly.multivar.MonomialOrder;
import cc.redberry.rings.poly.multivar.MultivariatePolynomial;
import cc.redberry.rings.poly.univar.UnivariatePolynomial;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nsfdlab.expr.Deadline;
import org.nsfdlab.expr.Expr;
import org.nsfdlab.expr.Num;
import org.nsfdlab.expr.Rational;

/** The only door to the Rings library. Rings cannot be interrupted, so nothing large is let through. */
final class RingsLibrary {
    private static final int MAX_ATOMS = 10;
    private static final int MAX_TERMS = 60;
    private static final int MAX_DEGREE = 12;
    private static final int MAX_COEFFICIENT_BITS = 128;

    private RingsLibrary() {}

    /**
     * The irreducible factors of a multiplied-out sum, reading whatever is not a whole power as a variable of its own.
     * Empty if a coefficient is not whole, if it is too large, or if Rings fails, as it rarely does.
     */
    static Optional<Expr> factor(Expr sum) {
        List<Expr> atoms = sum.terms().stream()
                .flatMap(term -> powers(term).keySet().stream())
                .distinct()
                .toList();
        if (atoms.size() > MAX_ATOMS || sum.terms().size() > MAX_TERMS || !isModest(sum)) {
            return Optional.empty();
        }
        if (atoms.size() == 1 && PrimeValues.showIrreducible(inOneAtom(sum, atoms.get(0)))) {
            return Optional.of(sum);
        }
        var polynomial = MultivariatePolynomial.zero(atoms.size(), Rings.Z, MonomialOrder.GREVLEX);
        for (Expr term : sum.terms()) {
            int[] degrees = new int[atoms.size()];
            powers(term).forEach((atom, degree) -> degrees[atoms.indexOf(atom)] = degree);
            polynomial.add(
                    new Monomial<>(degrees, toRings(term.coefficient().value().numerator())));
        }
        Deadline.check();
        PolynomialFactorDecomposition<MultivariatePolynomial<cc.redberry.rings.bigint.BigInteger>> found;
        try {
            found = PolynomialMethods.Factor(polynomial.clone());
        } catch (RuntimeException | AssertionError failed) {
            return Optional.empty();
        }
        return found.multiply().equals(polynomial) ? Optional.of(toProduct(found, atoms)) : Optional.empty();
    }

    private static Polynomial inOneAtom(Expr sum, Expr atom) {
        BigInteger[] coefficients = new BigInteger[MAX_DEGREE + 1];
        Arrays.fill(coefficients, BigInteger.ZERO);
        for (Expr term : sum.terms()) {
            coefficients[powers(term).getOrDefault(atom, 0)] =
                    term.coefficient().value().numerator();
        }
        return new Polynomial(List.of(coefficients));
    }

    private static boolean isModest(Expr sum) {
        return sum.terms().stream()
                .allMatch(term -> term.coefficient().value().isInteger()
                        && term.coefficient().value().bitLength() <= MAX_COEFFICIENT_BITS
                        && powers(term).values().stream().mapToLong(d -> d).sum() <= MAX_DEGREE);
    }

    private static Map<Expr, Integer> powers(Expr term) {
        Map<Expr, Integer> degrees = new LinkedHashMap<>();
        for (Expr factor : term.factors()) {
            if (factor instanceof Num) {
                continue;
            }
            if (factor.exponent() instanceof Num power
                    && power.value().isInteger()
                    && power.value().signum() > 0) {
                degrees.put(factor.base(), (int) power.value().doubleValue());
            } else {
                degrees.put(factor, 1);
            }
        }
        return degrees;
    }

    private static Expr toProduct(
            PolynomialFactorDecomposition<MultivariatePolynomial<cc.redberry.rings.bigint.BigInteger>> found,
            List<Expr> atoms) {
        List<Expr> factors = new ArrayList<>(List.of(toSum(found.unit, atoms)));
        for (int i = 0; i < found.size(); i++) {
            factors.add(toSum(found.get(i), atoms).pow(found.getExponent(i)));
        }
        return Expr.product(factors);
    }

    private static Expr toSum(MultivariatePolynomial<cc.redberry.rings.bigint.BigInteger> sum, List<Expr> atoms) {
        List<Expr> terms = new ArrayList<>();
        for (var monomial : sum) {
            Expr term = Expr.number(Rational.of(fromRings(monomial.coefficient)));
            for (int i = 0; i < atoms.size(); i++) {
                term = term.times(atoms.get(i).pow(monomial.exponents[i]));
            }
            terms.add(term);
        }
        return Expr.sum(terms);
    }

    /** The polynomial's square-free parts, by their multiplicity. */
    static Map<Polynomial, Integer> squareFree(Polynomial polynomial) {
        Deadline.check();
        var found = PolynomialMethods.FactorSquareFree(toRings(polynomial));
        Map<Polynomial, Integer> parts = new LinkedHashMap<>();
        for (int i = 0; i < found.size(); i++) {
            parts.put(fromRings(found.get(i)), found.getExponent(i));
        }
        return parts;
    }

    /** Both polynomials, divided by their greatest common divisor. */
    static List<Polynomial> cancel(Polynomial first, Polynomial second) {
        Deadline.check();
        var common = PolynomialMethods.PolynomialGCD(toRings(first), toRings(second));
        return List.of(
                fromRings(PolynomialMethods.divideExact(toRings(first), common)),
                fromRings(PolynomialMethods.divideExact(toRings(second), common)));
    }

    private static UnivariatePolynomial<cc.redberry.rings.bigint.BigInteger> toRings(Polynomial polynomial) {
        return UnivariatePolynomial.create(
                Rings.Z,
                polynomial.coefficients().stream()
                        .map(RingsLibrary::toRings)
                        .toArray(cc.redberry.rings.bigint.BigInteger[]::new));
    }

    private static Polynomial fromRings(UnivariatePolynomial<cc.redberry.rings.bigint.BigInteger> polynomial) {
        BigInteger[] coefficients = new BigInteger[polynomial.degree() + 1];
        Arrays.setAll(coefficients, i -> fromRings(polynomial.get(i)));
        return new Polynomial(List.of(coefficients));
    }

    private static cc.redberry.rings.bigint.BigInteger toRings(BigInteger value) {
        return new cc.redberry.rings.bigint.BigInteger(value.toByteArray());
    }

    private static BigInteger fromRings(cc.redberry.rings.bigint.BigInteger value) {
        return new BigInteger(value.toByteArray());
    }
}
