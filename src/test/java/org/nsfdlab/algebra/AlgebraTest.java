package org.nsfdlab.algebra;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.nsfdlab.Fixtures.Y;
import static org.nsfdlab.Fixtures.formula;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsfdlab.expr.Evaluator;
import org.nsfdlab.expr.Expr;
import org.nsfdlab.expr.Rational;

class AlgebraTest {
    private static final Scope WITH_MU = new Scope(List.of("y"), Map.of("mu", Rational.of(2)));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (y^2 - 1)/(y - 1)                  | 1 + y
            (1 - y)(1 + y)                     | 1 - y^2
            -(2 - 2y) - 2y                     | -2
            1/(1 + y) - y/(1 + y)^2            | 1/(1 + y)^2
            1/y - exp(-y)/y                    | (1 - exp(-y))/y
            mu - 1 - mu y^2 - y^2              | mu - 1 - (mu + 1)*y^2
            """)
    void tidyForms(String given, String tidy) {
        assertEquals(tidy, Tidy.of(formula(given), WITH_MU).toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 - exp(-y^2)                  | PROVED
            y^2 - 2y + 1                   | PROVED
            sin(pi y) + pi y               | PROVED
            1.2 - exp(-y)                  | PROVED
            exp(y) - 1 - y                 | PROVED
            (mu - 1) y                     | PROVED
            exp(2y) - 4exp(y) + 4          | SAMPLED
            (y - 7)^2 - 0.000001           | FAILS
            1 - 2exp(-1000000 (y - 5)^2)   | FAILS
            1000000000 - y                 | FAILS
            """)
    void signsAreProvedSampledOrRefuted(String given, Status expected) {
        assertEquals(expected, new Signs(WITH_MU).check("f", formula(given), 1).status());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (1 + y)^2              | 1 + 2y + y^2  | PROVED
            exp(y)^2               | exp(2y)       | PROVED
            sin(y)^2 + cos(y)^2    | 1             | SAMPLED
            y + 0.0000001          | y             | FAILS
            """)
    void identitiesAreProvedSampledOrRefuted(String left, String right, Status expected) {
        assertEquals(
                expected,
                Identities.check("a", formula(left), "b", formula(right), Y).status());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (1 - y/5 - exp(-y))/y          | 0.8
            1/y - exp(-y)/y                | 1
            sin(1000 y)/y                  | 1000
            y/(1 - exp(-y))                | 1
            (1 - cos(y))/y + 2             | 2
            (sqrt(1 + y) - 1)/y            | 0.5
            1 + y ln(y)                    | 1
            (coth(y) - 1/y)/y              | 0.333333333333333
            1/y^2 - cos(y)/y^2             | 0.5
            (exp(y) - 1 - y)/y^2           | 0.5
            """)
    void aRemovableSingularityKeepsItsDigitsAtAndNearZero(String given, double limit) {
        Expr runnable = new NearZero(Y, "y").runnable(formula(given));
        for (double y : new double[] {0, 1e-300, 1e-17, 1e-14}) {
            assertEquals(limit, Y.compile(runnable).evaluator().evaluate(y), 1e-11 * limit, "at " + y);
        }
        assertEquals(
                formula(given).evaluate(Map.of("y", 0.3)),
                Y.compile(runnable).evaluator().evaluate(0.3),
                1e-12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (2 max(y - 5, 0) + y/10)/y
            min(y, 50)/y
            2/(0.1 + y) - atan(y)/y - sqrt((2/(0.1 + y) - atan(y)/y)^2 + 0.0001)
            (10 - max(10 - y, 0))/y
            (abs(y - 1/2) - 1/2)/y
            (tanh(100 (y - 3)) - tanh(100 (y - 4)) + tanh(300) - tanh(400))/y
            (coth(y) - 1/y)/y + exp(-100 (y - 3.5)^2)
            """)
    void aGuardAtZeroChangesNothingAtACornerOrABump(String given) {
        Evaluator guarded =
                Y.compile(new NearZero(Y, "y").runnable(formula(given))).evaluator();
        for (double y = 0.05; y < 2000; y *= 1.03) {
            assertEquals(formula(given).evaluate(Map.of("y", y)), guarded.evaluate(y), 1e-11, "at " + y);
        }
    }

    @Test
    void whatWouldGrowTooLargeIsLeftAsItIs() {
        Expr power = formula("1 - (1 + y + a + b + m)^60");
        assertTrue(Expansion.of(power).isEmpty());
        assertEquals(power, Tidy.of(power, Y));
    }
}
