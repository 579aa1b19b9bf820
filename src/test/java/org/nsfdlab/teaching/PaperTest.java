package org.nsfdlab.teaching;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.nsfdlab.Fixtures.LAB;

import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.nsfdlab.Fixtures;
import org.nsfdlab.algebra.Status;
import org.nsfdlab.lab.Experiment;
import org.nsfdlab.numerics.Convergence.Row;
import org.nsfdlab.numerics.Grid;
import org.nsfdlab.numerics.Scheme;

class PaperTest {
    @ParameterizedTest
    @FieldSource("org.nsfdlab.teaching.Paper#ERROR_TABLE")
    void theErrorTableReproducesToItsPrintedDigits(Paper.Column column) {
        Experiment experiment = LAB.open(column.scheme().query().with("hs", Paper.TABLE_STEPS));
        List<Row> rows = Fixtures.convergence(experiment, experiment.schemes().get(0), experiment.convergenceGrids());
        assertEquals(column.errors().size(), rows.size());
        for (int k = 0; k < rows.size(); k++) {
            BigDecimal printed = new BigDecimal(column.errors().get(k));
            assertEquals(
                    printed.doubleValue(), rows.get(k).endError(), printed.ulp().doubleValue() / 2 + 1e-13);
        }
    }

    @ParameterizedTest
    @FieldSource({"org.nsfdlab.teaching.Paper#CORRECTIONS", "org.nsfdlab.teaching.Paper#MICKENS"})
    void eachPrintedSchemeFailsItsCheckAndEachCorrectedOneHasOrderTwo(Paper.Correction correction) {
        Experiment printed = LAB.open(correction.printed());
        assertEquals(Status.FAILS, printed.derivation().checks().order2().status());
        assertTrue(Fixtures.refined(printed, Scheme.NSFD, 500).maxRate() < 1.05);

        Experiment corrected = LAB.open(correction.intended());
        Row row = Fixtures.refined(corrected, Scheme.NSFD, 500);
        assertEquals(Status.PROVED, corrected.derivation().checks().order2().status());
        assertTrue(row.maxError() < 1e-12 || Math.abs(row.maxRate() - 2) < 0.03, row.toString());
    }

    @ParameterizedTest
    @FieldSource("org.nsfdlab.teaching.Paper#SYSTEMS")
    void theConditionForSystemsGivesOrderOneAsPrinted(Paper.Example system) {
        Experiment experiment = LAB.open(system.query().with("hs", "0.002; 0.001"));
        assertEquals(1, PrintedSystemScheme.observedOrder(experiment), 0.1);
        assertEquals(
                2,
                Fixtures.convergence(experiment, Scheme.NSFD, experiment.convergenceGrids())
                        .get(1)
                        .maxRate(),
                0.1);
    }

    @Test
    void theFiguresRungeKuttaMethodsEndAtFalseFixedPoints() {
        Experiment figure = LAB.open(Paper.FIGURES.get(0).query());
        Grid grid = new Grid(figure.h(), 400);
        assertEquals(1.6, Fixtures.states(figure, Scheme.MIDPOINT, grid).get(400)[0], 1e-9);
        assertEquals(1.2, Fixtures.states(figure, Scheme.HEUN, grid).get(400)[0], 1e-9);
        assertEquals(2, Fixtures.states(figure, Scheme.NSFD, grid).get(400)[0], 1e-9);
    }
}
