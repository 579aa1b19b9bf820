package org.nsfdlab.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsfdlab.expr.Rational;
import org.nsfdlab.model.Model;

class NumbersTest {
    private static final Model SIR =
            ModelReader.read("S' = -S*I/N; I' = S*I/N - I", "N = 100").model();
    private static final Model DECAY = ModelReader.read("x' = -x + t", "").model();

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            0,25      ¦ 0.25
            .25       ¦ 0.25
            1/4       ¦ 0.25
            ¼         ¦ 0.25
            −2        ¦ -2
            1e-3      ¦ 0.001
            1,5E3     ¦ 1500
            1×10^-3   ¦ 0.001
            2 x 10^3  ¦ 2000
            10⁻³      ¦ 0.001
            1,000     ¦ 1000
            3000000.0 ¦ 3000000
            pi/4      ¦ 0.7853981633974483
            """)
    void readsANumber(String typed, BigDecimal value) {
        assertEquals(Rational.of(value), Numbers.read("h", typed));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "NaN",
                "Infinity",
                "-inf",
                "∞",
                "abc",
                "1/0",
                "1e400",
                "1e-400",
                "1 2",
                "1; 2",
                "0.1.2",
                "5%",
                "1/2pi"
            })
    void refusesWhatIsNotOneFiniteNumber(String typed) {
        InputException refusal = assertThrows(InputException.class, () -> Numbers.read("h", typed));
        assertEquals("h", refusal.field());
        assertTrue(refusal.column().isPresent());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            1,0.5,1e-05     ¦ [1, 0.5, 1e-5]
            4,2,1           ¦ [4, 2, 1]
            2,1             ¦ [2, 1]
            0,5             ¦ [0.5]
            1/2, 1/4        ¦ [0.5, 0.25]
            0,1; 0,05       ¦ [0.1, 0.05]
            0,1 0,05        ¦ [0.1, 0.05]
            0,1, 0,05       ¦ [0.1, 0.05]
            [0.1 0.05]      ¦ [0.1, 0.05]
            ''              ¦ []
            """)
    void readsAList(String typed, String values) {
        assertEquals(values, Numbers.readList("hs", typed).toString());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "S=99; I=1",
                "I = 1, S = 99",
                "S(0)=99 I(0)=1",
                "S0 = 99; I_0 = 1",
                "S: 99, I: 1",
                "99, 1",
                "99,1",
                "[99, 1]",
                "(99,1)",
                "99 1",
                "99,0; 1,0",
                "S=N-1; I=1",
                "S(0) = N - I(0); I(0) = 1",
                "y0 = [99,1]",
                "c(S = 99, I = 1)",
                "S=99,I=1"
            })
    void readsTheStartOfASystem(String typed) {
        assertEquals(Map.of("S", Rational.of(99), "I", Rational.ONE), Numbers.readStart("y0", typed, SIR));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.5", "0,5", "1/2", "x = 0,5", "x(0) = .5", "y0 = 0.5", "[0.5]"})
    void readsTheStartOfOneEquation(String typed) {
        assertEquals(Map.of("x", Rational.HALF), Numbers.readStart("y0", typed, DECAY));
    }

    @Test
    void aStartMayBePartialOrBlank() {
        assertEquals(Map.of("I", Rational.ONE), Numbers.readStart("y0", "I = 1", SIR));
        assertEquals(Map.of(), Numbers.readStart("y0", " ", SIR));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            0.5          ¦ one starting value for each of S, I
            s = 1        ¦ Did you mean S?
            S = 1; S = 2 ¦ already has a starting value
            S = 1; 2     ¦ with its variable
            S = I        ¦ not known
            S(2) = 1     ¦ Runs begin at time 0
            """)
    void refusesAStartThatDoesNotFit(String typed, String cause) {
        InputException refusal = assertThrows(InputException.class, () -> Numbers.readStart("y0", typed, SIR));
        assertTrue(refusal.getMessage().contains(cause), refusal::getMessage);
    }
}
