package org.nsfdlab.lab;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.nsfdlab.Fixtures.open;
import static org.nsfdlab.Fixtures.query;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.nsfdlab.derivation.Derivation;
import org.nsfdlab.numerics.Reference;

class LabTest {
    private static Reference reference(Experiment experiment) {
        return experiment.reference(List.of(experiment.grid(Experiment.MAX_STEPS)));
    }

    @Test
    void movingTheStepOrTheStartRedoesNoAlgebra() {
        Lab lab = new Lab();
        Query logistic = query("y' = 2y - y^2", "y0=0.5", "h=0.1");
        assertSame(
                lab.open(logistic).derivation(),
                lab.open(logistic.with("h", "2").with("y0", "3")).derivation());

        Query epidemic = query("S' = I - 2S I; I' = 2S I - I", "y0=1, 0.1", "h=0.1");
        Derivation first = lab.open(epidemic).derivation();
        Derivation atAnotherTotal = lab.open(epidemic.with("y0", "2, 0.1")).derivation();
        assertSame(
                first.representations().get(0), atAnotherTotal.representations().get(0));
        assertSame(first, lab.open(epidemic.with("h", "2")).derivation());
    }

    @Test
    void theReferenceKnowsNothingOfWhatComesAfterTheRun() {
        Reference beforeBlowUp = reference(open("y' = y^2", "y0=1", "h=0.05", "T=0.95"));
        assertEquals(Reference.Ending.REACHED, beforeBlowUp.ending());
        assertEquals(20, beforeBlowUp.size(), 1e-9);
        assertFalse(beforeBlowUp.cursor().at(0.96, new double[1]));
        assertEquals(
                Reference.Ending.BLOW_UP,
                reference(open("y' = y^2", "y0=1", "h=0.6", "T=0.95")).ending());
    }

    @Test
    void aModelThatEndsAtTheEndTimeHasAReferenceThere() {
        double[] state = new double[2];
        assertTrue(reference(open("y' = (1 - t)^2.5", "y0=0", "h=0.25", "T=1"))
                .cursor()
                .at(1, state));
        assertEquals(2.0 / 7, state[0], 1e-11);
    }
}
