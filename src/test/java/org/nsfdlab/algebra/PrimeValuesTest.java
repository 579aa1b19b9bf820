package org.nsfdlab.algebra;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.List;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class PrimeValuesTest {
    private static Polynomial of(List<Integer> coefficients) {
        return new Polynomial(coefficients.stream().map(BigInteger::valueOf).toList());
    }

    @Property(tries = 500, seed = "13")
    void aProductIsNeverCalledIrreducible(
            @ForAll @Size(min = 2, max = 5) List<@IntRange(min = -30, max = 30) Integer> first,
            @ForAll @Size(min = 2, max = 5) List<@IntRange(min = -30, max = 30) Integer> second) {
        Assume.that(of(first).degree() > 0 && of(second).degree() > 0);
        assertFalse(PrimeValues.showIrreducible(of(first).times(of(second))));
    }

    @Example
    void irreduciblePolynomialsAreRecognised() {
        assertTrue(PrimeValues.showIrreducible(of(List.of(1, 0, 0, 0, 1))));
        assertTrue(PrimeValues.showIrreducible(of(List.of(2, 1, 1))), "although all its values are even");
    }
}
