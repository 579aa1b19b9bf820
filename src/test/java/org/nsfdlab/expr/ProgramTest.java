package org.nsfdlab.expr;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.nsfdlab.Fixtures.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.nsfdlab.RandomFormulas;

class ProgramTest {
    @Provide
    Arbitrary<Expr> formulas() {
        return RandomFormulas.smooth();
    }

    @Property(tries = 300, seed = "1")
    void theTapeAgreesWithTheTree(@ForAll("formulas") Expr formula, @ForAll @DoubleRange(min = 0, max = 2) double y) {
        double expected = formula.evaluate(Map.of("y", y));
        double actual =
                Program.over(List.of("y")).compile(List.of(formula)).evaluator().evaluate(y);
        assertEquals(expected, actual, 1e-9 * (1 + Math.abs(expected)));
    }

    @Test
    void generatedCodeGivesTheSameBitsAsTheTape() {
        Expr mixed = formula("(y - h)^3/(a + y^2) - 2^y + sqrt(y) + 0*x");
        List<Expr> outputs = new ArrayList<>(List.of(mixed, mixed.negate(), formula("y"), formula("h/a")));
        for (Builtin function : Builtin.values()) {
            List<Expr> arguments = List.of(formula("y - 0.5"), formula("h y"), Expr.ZERO);
            outputs.add(
                    Expr.call(function, arguments.subList(0, function.arity()).toArray(Expr[]::new)));
        }
        Program.Builder builder = Program.over(List.of("y")).settings("h").constants(Map.of("a", 3.0));
        Evaluator hot = builder.compile(outputs).evaluator(0.7);
        double[] compiled = new double[outputs.size()];
        for (int call = 0; call < Kernels.INTERPRETED_CALLS; call++) {
            hot.evaluate(new double[] {1}, compiled);
        }
        for (double y : new double[] {0, 0.5, 0.9, 3, -2, Double.NaN, Double.POSITIVE_INFINITY}) {
            double[] interpreted = new double[outputs.size()];
            builder.compile(outputs).evaluator(0.7).evaluate(new double[] {y}, interpreted);
            hot.evaluate(new double[] {y}, compiled);
            assertArrayEquals(interpreted, compiled);
        }
    }

    @Test
    void oneMinusAnExponentialKeepsItsDigits() {
        Evaluator evaluator = Program.over(List.of("y"))
                .compile(List.of(formula("1 - exp(-y)")))
                .evaluator();
        assertEquals(1e-20, evaluator.evaluate(1e-20), 1e-35);
    }

    @Test
    void sharedPartsAndSettingsCostNothingPerStep() {
        Program program = Program.over(List.of("y")).settings("h").compile(List.of(formula("exp(2h) sin(y) + sin(y)")));
        assertEquals(3, program.instructionCount());
    }
}
