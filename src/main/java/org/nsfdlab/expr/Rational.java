package org.nsfdlab.expr;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Optional;
import org.hipparchus.util.ArithmeticUtils;

/** An exact fraction in lowest terms, with a positive denominator. */
public record Rational(BigInteger numerator, BigInteger denominator) implements Comparable<Rational> {
    public static final Rational ZERO = of(0);
    public static final Rational ONE = of(1);
    public static final Rational HALF = of(1, 2);

    private static final int EXACT_DOUBLE_BITS = 53;
    private static final int MAX_BITS = 1 << 15;
    private static final BigInteger FIVE = BigInteger.valueOf(5);
    private static final double BITS_OF_FIVE = Math.log(5) / Math.log(2);

    public Rational {
        if (denominator.signum() == 0) {
            throw new ArithmeticException("division by zero");
        }
        if (numerator.bitLength() > MAX_BITS || denominator.bitLength() > MAX_BITS) {
            throw new WorkLimitException(
                    "An exact number has grown past the limit of 10,000 digits. Use smaller powers or shorter numbers.");
        }
        if (numerator.bitLength() < Long.SIZE - 1 && denominator.bitLength() < Long.SIZE - 1) {
            long above = numerator.longValue();
            long below = denominator.longValue();
            long common = below == 1 ? 1 : Long.signum(below) * ArithmeticUtils.gcd(above, below);
            if (common != 1) {
                numerator = BigInteger.valueOf(above / common);
                denominator = BigInteger.valueOf(below / common);
            }
        } else if (!denominator.equals(BigInteger.ONE)) {
            BigInteger common = numerator.gcd(denominator);
            common = denominator.signum() < 0 ? common.negate() : common;
            numerator = numerator.divide(common);
            denominator = denominator.divide(common);
        }
    }

    public static Rational of(long value) {
        return of(BigInteger.valueOf(value));
    }

    public static Rational of(BigInteger value) {
        return new Rational(value, BigInteger.ONE);
    }

    public static Rational of(long numerator, long denominator) {
        return new Rational(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
    }

    public static Rational of(BigDecimal value) {
        return value.scale() <= 0
                ? of(value.toBigIntegerExact())
                : new Rational(value.unscaledValue(), BigInteger.TEN.pow(value.scale()));
    }

    /** The short decimal that reads back as this finite double, so 0.1 gives 1/10. */
    public static Rational ofDecimal(double value) {
        return of(BigDecimal.valueOf(value));
    }

    public Rational plus(Rational other) {
        return new Rational(
                numerator.multiply(other.denominator).add(other.numerator.multiply(denominator)),
                denominator.multiply(other.denominator));
    }

    public Rational minus(Rational other) {
        return plus(other.negate());
    }

    public Rational times(Rational other) {
        return new Rational(numerator.multiply(other.numerator), denominator.multiply(other.denominator));
    }

    public Rational over(Rational other) {
        return new Rational(numerator.multiply(other.denominator), denominator.multiply(other.numerator));
    }

    public Rational negate() {
        return new Rational(numerator.negate(), denominator);
    }

    public Rational abs() {
        return signum() < 0 ? negate() : this;
    }

    public Rational pow(int exponent) {
        return exponent >= 0
                ? new Rational(numerator.pow(exponent), denominator.pow(exponent))
                : new Rational(denominator.pow(-exponent), numerator.pow(-exponent));
    }

    public int signum() {
        return numerator.signum();
    }

    public boolean isInteger() {
        return denominator.equals(BigInteger.ONE);
    }

    public int bitLength() {
        return Math.max(numerator.bitLength(), denominator.bitLength());
    }

    /** The value as a decimal, if that ends. */
    public Optional<BigDecimal> toDecimal() {
        if (isInteger()) {
            return Optional.of(new BigDecimal(numerator));
        }
        int twos = denominator.getLowestSetBit();
        BigInteger odd = denominator.shiftRight(twos);
        int fives = (int) Math.round((odd.bitLength() - 0.5) / BITS_OF_FIVE);
        if (!FIVE.pow(fives).equals(odd)) {
            return Optional.empty();
        }
        int places = Math.max(twos, fives);
        return Optional.of(
                new BigDecimal(numerator.shiftLeft(places - twos).multiply(FIVE.pow(places - fives)), places));
    }

    public double doubleValue() {
        if (bitLength() <= EXACT_DOUBLE_BITS) {
            return (double) numerator.longValue() / denominator.longValue();
        }
        return new BigDecimal(numerator)
                .divide(new BigDecimal(denominator), MathContext.DECIMAL128)
                .doubleValue();
    }

    /** Written out, because a record's own goes through method handles, which are slow until fully compiled. */
    @Override
    public boolean equals(Object other) {
        return other instanceof Rational that
                && numerator.equals(that.numerator)
                && denominator.equals(that.denominator);
    }

    @Override
    public int hashCode() {
        return 31 * numerator.hashCode() + denominator.hashCode();
    }

    @Override
    public int compareTo(Rational other) {
        return numerator.multiply(other.denominator).compareTo(other.numerator.multiply(denominator));
    }

    /** A decimal where that ends, else a fraction; either reads back exactly. */
    @Override
    public String toString() {
        return toDecimal().map(Decimals::text).orElseGet(() -> numerator + "/" + denominator);
    }
}
