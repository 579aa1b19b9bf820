package org.nsfdlab.teaching;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeds are handed out as homework. If one of these fails, mend the generator and not the test. */
class RandomExerciseTest {
    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            1   ¦ 1 ¦ y' = 4 - y^2
            42  ¦ 1 ¦ y' = 72 - 2y^2
            Zoë ¦ 1 ¦ y' = 64 - 4y^2
            1   ¦ 2 ¦ y' = y (y - 4) (7 - y)
            42  ¦ 2 ¦ y' = (y + 4) (7 - y)
            Zoë ¦ 2 ¦ y' = (y + 2) (6 - y)
            1   ¦ 3 ¦ y' = 5y/(1 + y) - y
            42  ¦ 3 ¦ y' = 6/(1 + y) - y
            Zoë ¦ 3 ¦ y' = 7y exp(-3y) - y
            """)
    void aSeedKeepsItsExercise(String seed, int level, String equation) {
        assertEquals(equation, RandomExercise.equation(seed, level));
    }

    @Test
    void soDoTheFirstThousandSeedsOfEachLevel() {
        CRC32 checksum = new CRC32();
        for (int level = 1; level <= 3; level++) {
            equations(level).forEach(equation -> checksum.update(equation.getBytes(StandardCharsets.UTF_8)));
        }
        assertEquals(1263281725L, checksum.getValue());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aLevelHasEnoughExercisesForAClass(int level) {
        assertTrue(equations(level).distinct().count() >= 50);
    }

    private static Stream<String> equations(int level) {
        return IntStream.rangeClosed(1, 1000).mapToObj(seed -> RandomExercise.equation(Integer.toString(seed), level));
    }
}
