package org.nsfdlab.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.nsfdlab.Fixtures.open;

import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsfdlab.Fixtures;
import org.nsfdlab.lab.Experiment;
import org.nsfdlab.model.Spectrum.Eigenvalue;
import org.nsfdlab.numerics.Thinning.Point;

class RunTest {
    @ParameterizedTest
    @CsvSource({
        "2y - y^2, 0.5, NSFD, 1.25, RIGHT_EQUILIBRIUM, 0",
        "2y - y^2, 0.5, NSFD, 1e6, RIGHT_EQUILIBRIUM, 0",
        "2y - y^2, 0.5, EULER, 1.25, CYCLE, 4",
        "2y - y^2, 0.5, EULER, 1.1, CYCLE, 2",
        "2y - y^2, 0.5, EULER, 1.45, NO_PATTERN, 0",
        "2y - y^2, 0.5, EULER, 2.1, BLOW_UP, 0",
        "2y - y^2, 0.5, HEUN, 1.25, FALSE_FIXED_POINT, 0",
        "2y - y^2, 0.5, EULER, 1e-9, UNSETTLED, 0",
        "y(y/2 - 1)(1 - y/10), 13, EULER, 0.55, WRONG_EQUILIBRIUM, 0",
        "10/(1 + y^4) - y, 0.5, NSFD, 3, CYCLE, 4",
        "10/(1 + y^4) - y, 0.5, OPTIMAL, 3, RIGHT_EQUILIBRIUM, 0",
        "1 + y - y^3, 0, NSFD, 2000, BLOW_UP, 0",
        "-sqrt(y), 1, EULER, 1.5, UNDEFINED, 0",
        "1 + y^2, 1, IMPLICIT_EULER, 1, UNSOLVED, 0"
    })
    void fatesAreNamed(String f, String start, Scheme scheme, double h, Fate.Kind kind, int period) {
        Experiment experiment = open("y' = " + f, "y0=" + start);
        Fate fate = new LongRun(experiment.derivation(), experiment.start(), new Grid(h, 10)).of(scheme);
        assertEquals(kind, fate.kind());
        assertEquals(period, fate.period());
    }

    @Test
    void aNegativeValueIsReportedAndNotClamped() {
        Experiment experiment = open("y' = -y", "y0=1");
        assertEquals(
                -2, Fixtures.states(experiment, Scheme.EULER, new Grid(3, 1)).get(1)[0]);
        assertEquals(
                OptionalInt.of(1),
                experiment
                        .run(Scheme.EULER, new Grid(3, 5), (step, state) -> {})
                        .firstNegative());
    }

    @Test
    void patankarsFirstStepIsAsWorkedByHand() {
        Experiment experiment = open("x' = 2x - x y; y' = x y - y", "y0=2, 2");
        assertEquals(3, Fixtures.states(experiment, Scheme.MPE, new Grid(1, 1)).get(1)[1], 1e-15);
        assertEquals(
                12.0 / 7,
                Fixtures.states(experiment, Scheme.MPRK22, new Grid(1, 1)).get(1)[0],
                1e-15);
    }

    @ParameterizedTest
    @CsvSource({"0.1, 0.3, 3", "0.1, 0.31, 4", "5, 1, 1", "1e-5, 1, 100000"})
    void aGridTakesTheFewestWholeSteps(double h, double end, int steps) {
        assertEquals(steps, Grid.reaching(h, end).steps());
    }

    @Test
    void thinningKeepsSpikesOscillationAndEnds() {
        int steps = 1_000_003;
        Thinning thinning = new Thinning(steps, 1);
        for (int step = 0; step <= steps; step++) {
            thinning.see(step, new double[] {step == 777_777 ? 50 : step % 2});
        }
        List<Point> points = thinning.points();
        assertTrue(points.size() < 610);
        assertTrue(points.stream().anyMatch(point -> point.value(0) == 50));
        assertTrue(points.stream().filter(point -> point.value(0) == 0).count() >= 300);
        assertEquals(steps, points.get(points.size() - 1).step());
    }

    @ParameterizedTest
    @CsvSource({"EULER, 1", "HEUN, 1", "RK4, 1.3926468"})
    void classicalSchemesLoseStabilityWhereTheirPolynomialsSay(Scheme scheme, double h) {
        assertEquals(
                h,
                Multipliers.lossOfStability(scheme, List.of(new Eigenvalue(-2, 0)))
                        .orElseThrow(),
                1e-7);
    }

    @ParameterizedTest
    @CsvSource({"2y - y^2, NSFD, 10", "sin(y), NSFD, 30", "sin(y), OPTIMAL, 40", "sin(y), RK4, 40"})
    void costCountsDerivativesAndExponentials(String f, Scheme scheme, long evaluations) {
        assertEquals(
                evaluations,
                open("y' = " + f)
                        .run(scheme, new Grid(0.1, 10), (step, state) -> {})
                        .evaluations());
    }
}
