package org.nsfdlab.expr;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class RationalTest {
    @Property(tries = 500, seed = "11")
    void aFractionIsKeptInLowestTerms(@ForAll long above, @ForAll long below) {
        Assume.that(below != 0);
        Rational reduced = Rational.of(above, below);
        assertEquals(BigInteger.ONE, reduced.numerator().gcd(reduced.denominator()));
        assertEquals(1, reduced.denominator().signum());
        assertEquals(
                reduced.numerator().multiply(BigInteger.valueOf(below)),
                reduced.denominator().multiply(BigInteger.valueOf(above)));
    }

    @Property(tries = 500, seed = "12")
    void aDecimalEndsJustWhenTheDenominatorHasOnlyTwosAndFives(
            @ForAll int above, @ForAll @IntRange(max = 90) int twos, @ForAll @IntRange(max = 90) int fives) {
        Rational ends = Rational.of(above)
                .times(Rational.HALF.pow(twos))
                .times(Rational.of(1, 5).pow(fives));
        assertEquals(ends, Rational.of(ends.toDecimal().orElseThrow()));
        assertEquals(above % 3 == 0, ends.over(Rational.of(3)).toDecimal().isPresent());
    }
}
