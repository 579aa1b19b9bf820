package org.nsfdlab.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsfdlab.expr.Definition;
import org.nsfdlab.expr.Expr;

class FormulaReaderTest {
    private static final Expr Y = Expr.symbol("y");
    private static final Expr S = Expr.symbol("S");
    private static final Expr I = Expr.symbol("I");
    private static final List<String> SIR = List.of("S", "I", "R");

    private final FormulaReader scalar = new FormulaReader(List.of("y", "h", "gamma"), List.of());
    private final FormulaReader system = new FormulaReader(SIR, List.of(new Definition("N", S.plus(I))));

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2hy",
                "f^+ = 2hy",
                "f⁻(y) = 2h·y",
                "f_{+}(y) := 2 h y",
                "φ(h,y) = 2*h*y",
                "\\varphi(h, y_n) = 2hy_n",
                "y_{n+1} = 2hy_{n}",
                "yₙ₊₁ = 2hyₙ",
                "y[n+1] = 2*h*y[n];",
                "$f^{-} = 2hy$."
            })
    void takesLabelsAndStepIndices(String typed) {
        assertEquals(
                Expr.symbol("h").times(Y).times(2), scalar.read("phi", typed).value());
    }

    @Test
    void aDeclaredNameIsNotAStepIndex() {
        FormulaReader reader = new FormulaReader(List.of("y", "y_n"), List.of());
        assertEquals(Expr.symbol("y_n"), reader.read("phi", "y_n").value());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            1 - gama*y  ¦ 5 ¦ Did you mean gamma?
            2Y          ¦ 2 ¦ Did you mean y?
            y + k       ¦ 5 ¦ Use y, h, gamma.
            y - 1 = 2   ¦ 7 ¦ out of place
            y/(h - h)   ¦ 2 ¦ division by zero
            """)
    void placesMistakes(String typed, int column, String cause) {
        InputException refusal = assertThrows(InputException.class, () -> scalar.read("fplus", typed));
        assertTrue(refusal.getMessage().contains(cause), refusal::getMessage);
        assertEquals(OptionalInt.of(column), refusal.column());
        assertEquals("fplus", refusal.field());
    }

    @Test
    void twoLinesAreNotAProduct() {
        assertEquals(
                OptionalInt.of(2),
                assertThrows(InputException.class, () -> scalar.read("phi", "h\n(1 + y)"))
                        .line());
    }

    @Test
    void passesOnNotices() {
        assertEquals(1, scalar.read("phi", "h/2y").notices().size());
    }

    @Test
    void writesHelpersOut() {
        assertEquals(I.over(S.plus(I)), system.read("fminus", "I/N").value());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "S = -I; R = S",
                "R: S\nS: -I",
                "-I;;S",
                "-I\n\nS\n",
                "f_S^- = -I, f^-_R = S",
                "f_3 = S; f_1 = -I",
                "S = -I;\nR = S;\n"
            })
    void readsOneFormulaForEachEquation(String typed) {
        assertEquals(Arrays.asList(I.negate(), null, S), values(system.readEach("fminus", typed, SIR)));
    }

    @Test
    void oneEquationTakesAPlainOrBlankFormula() {
        assertEquals(List.of(Y.negate()), values(scalar.readEach("fminus", "f⁻ = -y", List.of("y"))));
        assertEquals(Collections.singletonList(null), values(scalar.readEach("fminus", " ", List.of("y"))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            s = 1        ¦ Did you mean S?
            S = 1; S = 2 ¦ already has a formula
            1; 2; 3; 4   ¦ more formulas
            """)
    void refusesFormulasThatFitNoEquation(String typed, String cause) {
        InputException refusal = assertThrows(InputException.class, () -> system.readEach("fplus", typed, SIR));
        assertTrue(refusal.getMessage().contains(cause), refusal::getMessage);
    }

    private static List<@Nullable Expr> values(List<@Nullable Formula> formulas) {
        List<@Nullable Expr> values = new ArrayList<>();
        for (Formula formula : formulas) {
            values.add(formula == null ? null : formula.value());
        }
        return values;
    }
}
