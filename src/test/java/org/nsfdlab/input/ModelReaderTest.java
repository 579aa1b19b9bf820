package org.nsfdlab.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsfdlab.expr.Definition;
import org.nsfdlab.expr.Expr;
import org.nsfdlab.expr.Rational;
import org.nsfdlab.model.Model;

class ModelReaderTest {
    private static final Expr Y = Expr.symbol("y");

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '"', textBlock = """
            y' = 1 - 1/2y                  ¦ y multiplies the fraction
            y' = e^2y                      ¦ the exponent is only 2
            y' = y^1/2                     ¦ the exponent is only 1
            y' = √2y                       ¦ y stands outside the root
            y' = ln y/2                    ¦ argument is read as “y”
            y' = ky; k = 2                 ¦ ky as k y
            y' = r*y                       ¦ r has no value, so it is taken as 1
            y' = gama*y; gamma = 2         ¦ Did you mean gamma?
            y' = r*y; R = 2                ¦ R is given a value, but the equations do not use it. Did you mean r?
            y' = y - y2                    ¦ Did you mean y^2?
            y' = e*y                       ¦ Euler's number
            y' = 1,250y                    ¦ with a decimal comma
            y' = k_1*y; k1 = 2             ¦ k_1 is read as k1
            y' = asin(y); a = 2            ¦ For a product, write a*sin
            y' = -y, t ≥ 0                 ¦ “t ≥ 0” is taken as a remark
            y' = y(1 - y) = y - y^2        ¦ “y - y^2” follows a second “=”
            y' = r*y; r = 1; r = 2         ¦ The last is used
            y' = t*y; t = 2                ¦ not as the independent variable
            y' = -y; y(0) = c              ¦ because c has no value
            y' = 2½y                       ¦ not as a mixed number
            """)
    void tellsOfEachGuess(String typed, String notice) {
        List<String> notices = ModelReader.read(typed, "").notices();
        assertTrue(notices.stream().anyMatch(sentence -> sentence.contains(notice)), notices::toString);
    }

    @ParameterizedTest
    @ValueSource(strings = {"y' = 2y(1 - y/3)", "y' = r*y; r = 2; y(0) = 1", "\\dot{x} = -\\frac{x}{2}", "y' = e^{-y}"})
    void hasNothingToTellOfPlainInput(String typed) {
        assertEquals(List.of(), ModelReader.read(typed, "").notices());
    }

    @Test
    void paramsOverrideValuesAndHelpersInTheEquationBox() {
        Model model = ModelReader.read("y' = r*y/N; r = 2; N = 1 + y", "r = 3; N = 2*r")
                .model();
        assertEquals(Map.of("r", Rational.of(3), "N", Rational.of(6)), model.parameters());
        assertEquals(List.of(), model.helpers());
    }

    @Test
    void helpersAreWrittenOutAndListed() {
        Model model = ModelReader.read("y' = -loss; loss = y*crowd; crowd = 1 + y", "")
                .model();
        Expr crowd = Expr.ONE.plus(Y);
        assertEquals(List.of(Y.times(crowd).negate()), model.rhs());
        assertEquals(List.of(new Definition("crowd", crowd), new Definition("loss", Y.times(crowd))), model.helpers());
    }

    @Test
    void anArgumentDoesNotCaptureAVariableOfTheSameName() {
        Model model =
                ModelReader.read("y' = f(2); f(y) = y*g(1); g(a) = a*y", "").model();
        assertEquals(List.of(Y.times(2)), model.rhs());
    }

    @Test
    void timeBecomesTheLastVariableOnlyWhenItIsMentioned() {
        Model forced = ModelReader.read("y' = sin(t) - y", "").model();
        assertTrue(forced.hasClock());
        assertEquals(List.of("y", "t"), forced.variables());
        assertFalse(ModelReader.read("y'(t) = -y(t)", "").model().hasClock());
        assertFalse(ModelReader.read("y' = t*y", "t = 2").model().hasClock());
    }

    @Test
    void numbersKeepTheFormTheyWereTypedIn() {
        assertEquals(
                "0.5*y + 1/2",
                ModelReader.read("y' = 0.5y + 1/2", "").model().rhs().get(0).toString());
    }

    @Test
    void invisibleCharactersAndWindowsLineEndsDoNoHarm() {
        Reading reading = ModelReader.read("\ufeffy'\u00a0=\u2009-y\u200b\r\ny(0) = 2\r\n", "");
        assertEquals(List.of(Y.negate()), reading.model().rhs());
        assertEquals(Map.of("y", Rational.of(2)), reading.start());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            sec(y)           ¦ 1.1394939273245490
            cot(y)           ¦ 1.8304877217124520
            coth(y)          ¦ 2.1639534137386528
            log2(y)          ¦ -1
            log(y, 4)        ¦ -0.5
            Log[4, y]        ¦ -0.5
            cbrt(y - 8.5)    ¦ -2
            pow(y, 3)        ¦ 0.125
            heaviside(y)     ¦ 1
            heaviside(y - 1) ¦ 0
            expm1(y)         ¦ 0.6487212707001282
            atanh(y)         ¦ 0.5493061443340548
            asinh(y)         ¦ 0.4812118250596034
            max(0, y, 0.7)   ¦ 0.7
            2^y^2            ¦ 1.1892071150027210
            -y^2             ¦ -0.25
            """)
    void functionsAndPowersHaveTheirUsualValues(String formula, double atOneHalf) {
        Expr rate = ModelReader.read("y' = " + formula, "").model().rhs().get(0);
        assertEquals(atOneHalf, rate.evaluate(Map.of("y", 0.5)), 1e-14);
    }
}
