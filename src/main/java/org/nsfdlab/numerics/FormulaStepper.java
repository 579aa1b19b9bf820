package org.nsfdlab.numerics;

import org.nsfdlab.derivation.StepFormula;
import org.nsfdlab.expr.Evaluator;

/** Runs a derived step formula: the very arithmetic that the derivation shows. */
final class FormulaStepper implements Stepper {
    private final Evaluator step;
    private final int evaluationsPerStep;

    FormulaStepper(StepFormula formula, double h, int evaluationsPerStep) {
        this.step = formula.program().evaluator(h);
        this.evaluationsPerStep = evaluationsPerStep;
    }

    @Override
    public boolean advance(double[] state) {
        step.evaluate(state, state);
        return true;
    }

    @Override
    public long evaluations(int steps) {
        return (long) evaluationsPerStep * steps;
    }
}
