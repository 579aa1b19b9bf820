package org.nsfdlab.algebra;

import java.math.BigInteger;

/** A quick way to see that a polynomial has no factors, which most do not: it takes a nearly prime value. */
final class PrimeValues {
    private static final int TRIES = 40;
    private static final int CERTAINTY_BITS = 40;
    private static final int LARGEST_COFACTOR = 24;

    private PrimeValues() {}

    /**
     * More than d beyond every root, each factor is larger than d, so a value of d times a prime leaves room for one
     * factor only (after M. R. Murty). False means only that no such value was found.
     */
    static boolean showIrreducible(Polynomial polynomial) {
        BigInteger largest =
                polynomial.coefficients().stream().map(BigInteger::abs).reduce(BigInteger.ZERO, BigInteger::max);
        BigInteger beyondRoots = largest.divide(
                        polynomial.coefficient(polynomial.degree()).abs())
                .add(BigInteger.TWO);
        for (int k = 0; k < TRIES; k++) {
            BigInteger value = polynomial
                    .at(beyondRoots.add(BigInteger.valueOf(LARGEST_COFACTOR + k)))
                    .abs();
            BigInteger rest = withoutSmallFactors(value);
            if (rest.isProbablePrime(CERTAINTY_BITS)) {
                return true;
            }
        }
        return false;
    }

    private static BigInteger withoutSmallFactors(BigInteger value) {
        // Every number up to the largest cofactor divides this one.
        long multiple = 5_354_228_880L;
        long remainder = value.mod(BigInteger.valueOf(multiple)).longValue();
        int cofactor = LARGEST_COFACTOR;
        while (remainder % cofactor != 0) {
            cofactor--;
        }
        return value.divide(BigInteger.valueOf(cofactor));
    }
}
