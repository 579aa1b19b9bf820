package org.nsfdlab.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.nsfdlab.Fixtures.scalar;

import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsfdlab.algebra.Status;
import org.nsfdlab.expr.Decimals;

class PhaseLineTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            y(1 - y)(y - 1.000001)          | 0 stable, 1 unstable, 1.000001 stable       | PROVED
            y(1 - 1e6 y)                    | 0 unstable, 1e-6 stable                     | PROVED
            1 - exp(y - 1e6)                | 1000000 stable                              | PROVED
            exp(-1e6 y) - 1/2               | 6.931472e-7 stable                          | PROVED
            exp(-1e6 (y - 5)^2) - 1/2       | 4.999167 unstable, 5.000833 stable          | PROVED
            (exp(y) - 2)(exp(y) - 2.000002) | 0.6931472 stable, 0.6931482 unstable        | PROVED
            0.6 y^0.3 - 0.4 y               | 0 unstable, 1.784674 stable                 | FAILS
            0.1 y (8 - y) - 1.6             | 4 semistable                                | FAILS
            exp(2y) - 4exp(y) + 4           | 0.6931472 semistable                        | FAILS
            y^2 - y^3                       | 0 unstable, 1 stable                        | FAILS
            y ln(3/y)                       | 0 unstable, 3 stable                        | FAILS
            y ln(1e9/y)                     | 0 unstable, 1e9 stable                      | FAILS
            0.3 y ln(1e13/y) - 0.1 y        | 0 unstable, 7.165313e12 stable              | FAILS
            coth(y) - 1/y - y/4             | 0 unstable, 2.399357 stable                 | SAMPLED
            y (1 - y)^1.2                   | 0 unstable, 1 stable                        | FAILS
            sqrt(y - 1) - y/4               | 1.071797 unstable, 14.9282 stable           | PROVED
            (2 - y)/(1 - y)                 | 2 unstable                                  | PROVED
            abs(y - 1) - 1/2                | 0.5 stable, 1.5 unstable                    | PROVED
            1 - y/(1 - exp(-y))             | 0 stable                                    | SAMPLED
            """)
    void equilibriaAreFoundAtAnyScale(String f, String expected, Status hyperbolic) {
        PhaseLine line = scalar("y' = " + f).phaseLine();
        assertEquals(
                expected,
                line.equilibria().stream()
                        .map(point -> Decimals.significant(point.at(), 7) + " "
                                + point.stability().id())
                        .collect(Collectors.joining(", ")));
        assertEquals(hyperbolic, line.hyperbolic().status());
    }

    @Test
    void infinitelyManyEquilibriaGetAStatedWindowThatFollowsTheStart() {
        PhaseLine near = scalar("y' = sin(pi y)", "y0=0.5").phaseLine();
        assertEquals(11, near.equilibria().size());
        assertEquals(Status.SAMPLED, near.coverage().status());
        assertTrue(near.coverage().reason().contains("from 0 to 10 "));
        PhaseLine far = scalar("y' = sin(pi y)", "y0=30.5").phaseLine();
        assertTrue(far.chart().searchedTo() >= 61);
        assertEquals(31, far.limitFrom(30.5).orElseThrow().at(), 1e-12);
    }

    @Test
    void theSlopeAtZeroSurvivesPolesThatCancel() {
        assertEquals(
                1.0 / 12,
                scalar("y' = coth(y) - 1/y - y/4")
                        .phaseLine()
                        .equilibria()
                        .get(0)
                        .slope(),
                1e-14);
    }

    @Test
    void anEquilibriumAtTheEdgeOfTheDomainIsNotSaidToHaveAnInfiniteSlope() {
        String reason = scalar("y' = 0.4 (1 - y) y^1.31 - 0.6 y (1 - y)^1.31")
                .phaseLine()
                .hyperbolic()
                .reason();
        assertTrue(reason.startsWith("The domain of f ends at 1,"), reason);
    }

    @Test
    void aSlowWaveGetsAWiderWindow() {
        assertEquals(
                100 * Math.PI,
                scalar("y' = sin(y/100)", "y0=1")
                        .phaseLine()
                        .limitFrom(1)
                        .orElseThrow()
                        .at(),
                1e-9);
    }
}
