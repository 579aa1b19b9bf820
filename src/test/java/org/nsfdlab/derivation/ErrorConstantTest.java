package org.nsfdlab.derivation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.nsfdlab.Fixtures.open;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsfdlab.Fixtures;
import org.nsfdlab.lab.Experiment;
import org.nsfdlab.numerics.Grid;
import org.nsfdlab.numerics.Scheme;

class ErrorConstantTest {
    @ParameterizedTest
    @CsvSource({
        "2y - y^2, fminus=-y, beta=1.25",
        "2y - y^2, fminus=-2y, beta=1.25",
        "sin(pi y), rep=shift, beta=1",
        "y ln(3/y), rep=smooth, beta=2",
        "10/(1 + y^4) - y, rep=theorem, beta=1"
    })
    void thePredictedErrorOfOneStepIsTheMeasuredOne(String f, String split, String beta) {
        double h = 2e-4;
        Experiment experiment = open("y' = " + f, split, beta, "y0=0.4");
        ScalarDerivation derivation = (ScalarDerivation) experiment.derivation();
        double[] exact = new double[1];
        assertTrue(experiment.reference(List.of(new Grid(h, 1))).cursor().at(h, exact));
        double predicted = h * h * h * derivation.errorConstant().evaluator().evaluate(0.4);
        assertEquals(predicted, derivation.valuesAt(h, 0.4).next() - exact[0], 0.02 * Math.abs(predicted));
    }

    @ParameterizedTest
    @CsvSource({
        "10/(1 + y^4) - y, 0.5, 1.5330128",
        "y(1 - y/3)(y - 1), 1.01, 3",
        "y(1 - y/3)(y - 1), 0.99, 0",
        "y(1 - y/3)(y - 1), 40, 3",
        "sin(y), 3.2, 3.1415927",
        "y (1 - y)^2, 0.1, 1"
    })
    void theOptimalSchemeNeverCrossesAnEquilibrium(String f, double start, double limit) {
        Experiment experiment = open("y' = " + f, "y0=" + start);
        double direction = Math.signum(limit - start);
        double bound = ((ScalarDerivation) experiment.derivation())
                .phaseLine()
                .limitFrom(start)
                .orElseThrow()
                .at();
        for (double h : new double[] {0.3, 3, 1e3, 1e9}) {
            double previous = start;
            for (double[] state : Fixtures.states(experiment, Scheme.OPTIMAL, new Grid(h, 5000))) {
                assertTrue(
                        direction * (state[0] - previous) >= 0 && direction * (bound - state[0]) >= 0, "at h = " + h);
                previous = state[0];
            }
            assertEquals(limit, previous, 1e-3);
        }
    }
}
