package org.nsfdlab.numerics;

import java.util.Arrays;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.nsfdlab.expr.Deadline;
import org.nsfdlab.expr.Evaluator;
import org.nsfdlab.model.Spectrum;
import org.nsfdlab.model.VectorField;

/** Hipparchus's Dormand–Prince 8(5,3) at nearly full precision. It hands over when the model turns out to be stiff. */
final class NonStiffSolver implements OrdinaryDifferentialEquation {
    private static final double TOLERANCE = 5e-15;
    private static final int STEPS_PER_STIFFNESS_TEST = 60;
    private static final int EVALUATIONS_PER_STEP = 15;
    /** Its interpolant has degree 7, so values and slopes at four points reproduce it. */
    private static final double[] NODES = {0, 0, 0.3, 0.3, 0.7, 0.7, 1, 1};

    private static final class HandOver extends RuntimeException {
        private static final long serialVersionUID = 1L;

        HandOver() {
            super(null, null, false, false);
        }
    }

    private final VectorField field;
    private final Evaluator f;
    private final Path path;
    private final double end;

    NonStiffSolver(VectorField field, Path path, double end) {
        this.field = field;
        this.f = field.values().evaluator();
        this.path = path;
        this.end = end;
    }

    /** Whether it reached the end. */
    boolean solve() {
        double[] absolute = Arrays.stream(path.state())
                .map(value -> TOLERANCE * 1e-2 * (value == 0 ? path.scale() : Math.abs(value)))
                .toArray();
        double[] relative = new double[field.size()];
        Arrays.fill(relative, TOLERANCE);
        var integrator = new DormandPrince853Integrator(1e-13 * end, end, absolute, relative);
        int affordable = 100_000 / (4 + field.size() + field.values().instructionCount() / 40);
        integrator.setMaxEvaluations(EVALUATIONS_PER_STEP * affordable);
        integrator.addStepHandler(this::keep);
        try {
            integrator.integrate(this, new ODEState(0, path.state()), end);
            return true;
        } catch (MathRuntimeException | HandOver stopped) {
            return false;
        }
    }

    private void keep(ODEStateInterpolator step) {
        Deadline.check();
        double from = step.getPreviousState().getTime();
        double to = step.getCurrentState().getTime();
        double[][] values = new double[NODES.length][];
        for (int k = 0; k < NODES.length; k += 2) {
            ODEStateAndDerivative at = NODES[k] == 0
                    ? step.getPreviousState()
                    : NODES[k] == 1 ? step.getCurrentState() : step.getInterpolatedState(from + NODES[k] * (to - from));
            values[k] = at.getPrimaryState();
            values[k + 1] = at.getPrimaryDerivative();
            if (!Double.isFinite(Slopes.largest(values[k]) + Slopes.largest(values[k + 1]))) {
                throw new HandOver();
            }
        }
        if (to > from) {
            path.extend(new Piece(from, to, NODES, values), values[NODES.length - 2]);
        }
        if (path.pieces().size() % STEPS_PER_STIFFNESS_TEST == 0 && isStiff(to - from)) {
            throw new HandOver();
        }
    }

    /** Accuracy alone would keep the step well below the fastest time scale. */
    private boolean isStiff(double step) {
        return (end - path.time()) / step > 500
                && step * Spectrum.of(field.jacobianAt(path.state()), 0).fastestRate() > 1;
    }

    @Override
    public int getDimension() {
        return field.size();
    }

    @Override
    public double[] computeDerivatives(double time, double[] state) {
        double[] slopes = new double[state.length];
        f.evaluate(state, slopes);
        return slopes;
    }
}
