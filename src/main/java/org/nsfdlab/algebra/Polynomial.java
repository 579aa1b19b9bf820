package org.nsfdlab.algebra;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.nsfdlab.expr.Deadline;
import org.nsfdlab.expr.Rational;

/** A polynomial in one variable with whole coefficients, lowest first. Zero is the single coefficient 0. */
record Polynomial(List<BigInteger> coefficients) {
    static final Polynomial ONE = constant(BigInteger.ONE);

    Polynomial {
        int length = coefficients.size();
        while (length > 1 && coefficients.get(length - 1).signum() == 0) {
            length--;
        }
        coefficients = List.copyOf(coefficients.subList(0, length));
    }

    static Polynomial constant(BigInteger value) {
        return new Polynomial(List.of(value));
    }

    static Polynomial monomial(int degree) {
        List<BigInteger> coefficients = new ArrayList<>(Collections.nCopies(degree, BigInteger.ZERO));
        coefficients.add(BigInteger.ONE);
        return new Polynomial(coefficients);
    }

    int degree() {
        return coefficients.size() - 1;
    }

    boolean isZero() {
        return degree() == 0 && coefficients.get(0).signum() == 0;
    }

    int bitLength() {
        return coefficients.stream().mapToInt(BigInteger::bitLength).max().orElse(0);
    }

    /** The polynomial divided by the highest power of the variable that divides it. */
    Polynomial withoutRootAtZero() {
        int lowest = 0;
        while (lowest < degree() && coefficients.get(lowest).signum() == 0) {
            lowest++;
        }
        return new Polynomial(coefficients.subList(lowest, coefficients.size()));
    }

    Polynomial plus(Polynomial other) {
        BigInteger[] sum = new BigInteger[Math.max(degree(), other.degree()) + 1];
        Arrays.setAll(sum, i -> coefficient(i).add(other.coefficient(i)));
        return new Polynomial(List.of(sum));
    }

    Polynomial times(Polynomial other) {
        Deadline.check();
        BigInteger[] product = new BigInteger[degree() + other.degree() + 1];
        Arrays.fill(product, BigInteger.ZERO);
        for (int i = 0; i <= degree(); i++) {
            for (int j = 0; j <= other.degree(); j++) {
                product[i + j] = product[i + j].add(coefficient(i).multiply(other.coefficient(j)));
            }
        }
        return new Polynomial(List.of(product));
    }

    BigInteger coefficient(int power) {
        return power <= degree() ? coefficients.get(power) : BigInteger.ZERO;
    }

    BigInteger at(BigInteger point) {
        return scaledValue(point, BigInteger.ONE);
    }

    int signAt(Rational point) {
        return signAt(point.numerator(), point.denominator());
    }

    int signAt(BigInteger numerator, BigInteger positiveDenominator) {
        return scaledValue(numerator, positiveDenominator).signum();
    }

    /** The value at a fraction, times its denominator to the degree. */
    private BigInteger scaledValue(BigInteger numerator, BigInteger denominator) {
        BigInteger value = coefficient(degree());
        BigInteger scale = BigInteger.ONE;
        for (int i = degree() - 1; i >= 0; i--) {
            scale = scale.multiply(denominator);
            value = value.multiply(numerator).add(coefficient(i).multiply(scale));
        }
        return value;
    }
}
