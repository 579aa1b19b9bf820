package org.nsfdlab.numerics;

import org.nsfdlab.derivation.ScalarDerivation;
import org.nsfdlab.expr.Evaluator;

/**
 * y + φf where f ≥ 0, else y²/(y − φf), with φ = (1 − e^(−qh))/q and q half the steepest slope at an equilibrium.
 * Order 1, positive. Wood and Kojouharov, Applied Mathematics Letters 50 (2015), as given in Hoang's paper.
 */
final class WoodKojouharov implements Stepper {
    private final Evaluator f;
    private final double phi;

    WoodKojouharov(ScalarDerivation derivation, double h) {
        double q = derivation.phaseLine().steepestSlope() / 2;
        this.f = derivation.field().values().evaluator();
        this.phi = q == 0 ? h : -Math.expm1(-q * h) / q;
    }

    @Override
    public boolean advance(double[] state) {
        double y = state[0];
        double slope = f.evaluate(y);
        state[0] = slope >= 0 ? y + phi * slope : y * (y / (y - phi * slope));
        return true;
    }

    @Override
    public long evaluations(int steps) {
        return steps;
    }
}
