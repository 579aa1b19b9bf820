package org.nsfdlab.derivation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.nsfdlab.Fixtures.open;
import static org.nsfdlab.Fixtures.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsfdlab.Fixtures;
import org.nsfdlab.algebra.Status;
import org.nsfdlab.lab.Experiment;
import org.nsfdlab.model.SystemEquilibrium;
import org.nsfdlab.numerics.Grid;
import org.nsfdlab.numerics.Run;
import org.nsfdlab.numerics.Scheme;

class SystemDerivationTest {
    private static final String SIR = "S' = -2S I; I' = 2S I - I; R' = I";

    @Test
    void aSystemThatLeavesTheOrthantGetsACounterExampleAndKeepsItsOrder() {
        Experiment experiment = open("x' = y; y' = -x", "y0=x=1; y=0", "T=5");
        Checks checks = experiment.derivation().checks();
        assertEquals(Status.FAILS, checks.invariance().status());
        assertEquals(List.of(1.0, 0.0), checks.invariance().witness());
        assertEquals(Status.FAILS, checks.positivity().status());
        assertEquals(2, Fixtures.refined(experiment, Scheme.NSFD, 2000).maxRate(), 0.25);
    }

    @Test
    void equilibriaAreFoundInsideAndOnEveryFace() {
        List<String> found = system("x' = x(3 - x - 2y); y' = y(2 - x - y)").equilibria().stream()
                .map(point -> Math.round(point.at().get(0)) + ","
                        + Math.round(point.at().get(1)) + " "
                        + point.stability().id() + " " + point.spectrum().type())
                .toList();
        assertEquals(List.of("0,0 unstable node", "3,0 stable node", "0,2 stable node", "1,1 unstable saddle"), found);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x' = x(1 - x) - 0.25; y' = x - y              | undecided
            x' = x(1 - x) - 0.249999; y' = x - y          | stable unstable
            w' = 0.9 - w - w n^2; n' = w n^2 - 0.45 n     | stable undecided
            x' = -(x - 1)^3; y' = x - y                   | undecided
            x' = x(1 - x) - x y; y' = y(x - 1)            | undecided unstable
            a' = 1e6 (b - a) + 1 - a; b' = 1e6 (a - b)    | stable
            """)
    void atABifurcationPointTheEigenvaluesDecideNothing(String equations, String expected) {
        SystemDerivation derivation = system(equations);
        assertEquals(
                List.of(expected.split(" ", -1)),
                derivation.equilibria().stream()
                        .map(point -> point.stability().id())
                        .sorted()
                        .toList());
        assertEquals(
                !expected.contains("undecided"),
                derivation.checks().hyperbolic().holds());
    }

    @Test
    void aJumpInTimeTakesAwayTheClaimOfOrderTwo() {
        assertEquals(
                Status.UNKNOWN,
                system("y' = heaviside(t - 1) - y").checks().order2().status());
    }

    @Test
    void aSurfaceOfEquilibriaIsOneEntry() {
        SystemDerivation derivation = system(SIR);
        assertEquals(1, derivation.equilibria().size());
        assertTrue(derivation.equilibria().get(0).fillsFace());
        assertEquals(
                "S + I + R",
                derivation.conservedSums().get(0).formula(derivation.model()).toString());
        assertEquals(Status.UNKNOWN, derivation.checks().stability().status());
    }

    @Test
    void weightedAndOverlappingSumsAreFound() {
        SystemDerivation dimers = system("A' = -2A^2 + 2B; B' = A^2 - B");
        assertEquals(
                "A + 2*B", dimers.conservedSums().get(0).formula(dimers.model()).toString());
        SystemDerivation enzyme = system("E' = -E S + 2C; S' = -E S + C; C' = E S - 2C; P' = C");
        assertEquals(
                List.of("E + C", "S + C + P"),
                enzyme.conservedSums().stream()
                        .map(sum -> sum.formula(enzyme.model()).toString())
                        .toList());
    }

    @Test
    void equilibriaHaveTheStartsTotalAndLeaveOutItsZeroEigenvalue() {
        String sirs = "S' = -2S I + R/10; I' = 2S I - I; R' = I - R/10";
        for (double total : new double[] {1.6, 2.7}) {
            SystemEquilibrium endemic =
                    system(sirs, "y0=S=" + total + "; I=0; R=0").equilibria().get(1);
            assertArrayEquals(new double[] {0.5, (total - 0.5) / 11, 10 * (total - 0.5) / 11}, endemic.state(), 1e-9);
            assertEquals(2, endemic.spectrum().eigenvalues().size());
        }
    }

    @Test
    void anotherTotalSharesTheStepsFormulasButHasItsOwnThreshold() {
        String exchange = "x' = y/(1 + x^8) - x; y' = x - y/(1 + x^8); z' = 1 - z";
        StepFormula first = system(exchange, "y0=1, 2, 1").step();
        StepFormula second = system(exchange, "y0=1, 3, 1").step();
        assertSame(first.definitions(), second.definitions());
        assertNotEquals(first.constants().get("q"), second.constants().get("q"));
        for (StepFormula step : List.of(first, second)) {
            double[] shared = {1, 2, 3};
            double[] alone = shared.clone();
            step.program().evaluator(5).evaluate(shared, shared);
            step.probe(step.next()).evaluator(5).evaluate(alone, alone);
            assertArrayEquals(alone, shared);
        }
    }

    @Test
    void theThresholdIsWhereTheLinearStepLosesStability() {
        // At (1, 1), x is multiplied by 1 − 5φ/(1 + φ), which passes −1 at φ = 2/3.
        SystemDerivation derivation = system("x' = 2/(1 + x^8) - x; y' = 1 - y");
        assertEquals(2.0 / 3, derivation.threshold(), 1e-6);
        assertEquals(Status.SAMPLED, derivation.checks().stability().status());
    }

    @Test
    void aSchemeThatStopsAChemicalClockIsNotCalledStable() {
        assertEquals(
                Status.FAILS,
                system("X' = 1 + X^2 Y - 4X; Y' = 3X - X^2 Y")
                        .checks()
                        .stability()
                        .status());
    }

    @Test
    void eachEquationCanHaveItsOwnSplitAndWeight() {
        Experiment experiment = open(SIR, "fminus=I = -1 - I", "beta=S = 2", "y0=0.9, 0.1, 0", "T=8");
        List<Representation> used = experiment.derivation().representations();
        assertEquals(
                List.of(2.0, 1.0, 1.0),
                used.stream().map(Representation::betaValue).toList());
        assertEquals(Rule.CUSTOM, used.get(1).split().rule());
        assertEquals(2, Fixtures.refined(experiment, Scheme.NSFD, 2000).maxRate(), 0.15);
    }

    @Test
    void aStartBesideANullclineKeepsOrderTwo() {
        Experiment experiment = open("S' = -2S I; E' = 2S I - E; I' = E - I; R' = I", "y0=0.9, 0.1, 1e-10, 0", "T=10");
        assertEquals(2, Fixtures.refined(experiment, Scheme.NSFD, 4000).maxRate(), 0.15);
    }

    @Test
    void timeIsAVariableThatRunsExactly() {
        Experiment experiment = open("y' = 1 + sin(t) - y", "y0=1", "T=5");
        assertEquals(
                5, Fixtures.states(experiment, Scheme.NSFD, new Grid(0.5, 10)).get(10)[1], 1e-12);
        assertEquals(2, Fixtures.refined(experiment, Scheme.NSFD, 2000).maxRate(), 0.25);
    }

    @Test
    void oneLossCanFeedSeveralGains() {
        SystemDerivation derivation = system("x' = -3x exp(-z); y' = x exp(-z); z' = 1.5x exp(-z) + 2");
        assertEquals(
                List.of("0>1 x*exp(-z)", "0>2 1.5*x*exp(-z)", "0>-1 0.5*x*exp(-z)", "-1>2 2"),
                derivation.flows().all().stream()
                        .map(flow -> flow.from() + ">" + flow.to() + " " + flow.rate())
                        .toList());
        assertTrue(system("x' = -y; y' = x").flows().obstacle().orElseThrow().contains("does not stop when x is 0"));
    }

    @Test
    void aVariableInAnExponentIsNoPartOfACoefficient() {
        assertEquals(
                2,
                system("x' = b^(1 - y) y; y' = -x y", "params=b=2")
                        .flows()
                        .all()
                        .size());
    }

    @Property(tries = 40, seed = "9")
    void massActionSystemsStayNonNegativeAtEveryStep(@ForAll Random random) {
        int size = 2 + random.nextInt(4);
        List<String> equations = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            equations.add("x" + i + "' = 0");
        }
        for (int reaction = 0; reaction < 2 * size; reaction++) {
            int source = random.nextInt(size);
            int target = random.nextInt(size);
            String partner = random.nextBoolean() ? "" : "*x" + random.nextInt(size);
            String rate = (1 + random.nextInt(300)) / 100.0 + "*x" + source + partner;
            equations.set(source, equations.get(source) + " - " + rate);
            equations.set(target, equations.get(target) + " + " + rate);
        }
        String start = Arrays.toString(random.ints(size, 0, 4).toArray());
        Experiment experiment = open(String.join("; ", equations), "y0=" + start);
        assertEquals(
                Status.PROVED, experiment.derivation().checks().positivity().status());
        double total = Arrays.stream(experiment.start()).sum();
        for (Scheme scheme : List.of(Scheme.NSFD, Scheme.NSFD1, Scheme.MPE, Scheme.MPRK22)) {
            for (double h = 1e-3; h < 2e6; h *= 10) {
                boolean conserves = scheme == Scheme.MPE || scheme == Scheme.MPRK22;
                Run run = experiment.run(scheme, new Grid(h, 30), (step, state) -> {
                    assertTrue(Arrays.stream(state).allMatch(value -> value >= 0));
                    assertTrue(!conserves || Math.abs(Arrays.stream(state).sum() - total) <= 1e-12 * total);
                });
                assertTrue(
                        run.isComplete() || (!conserves && run.outcome() == Run.Outcome.DIVERGED),
                        scheme + " at " + h + ": " + run);
            }
        }
    }
}
