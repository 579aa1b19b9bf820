package org.nsfdlab.numerics;

/**
 * Two runs of a second-order scheme, at h and h/2, combined as fine·(fine/coarse)^(1/3). The geometric form keeps the
 * result positive. Order 3. Neither run ever sees the combined value.
 */
final class Richardson implements Stepper {
    private final Stepper coarse;
    private final Stepper fine;
    private final double[] coarseState;
    private final double[] fineState;

    Richardson(Stepper coarse, Stepper fine, double[] start) {
        this.coarse = coarse;
        this.fine = fine;
        this.coarseState = start.clone();
        this.fineState = start.clone();
    }

    @Override
    public boolean advance(double[] state) {
        coarse.advance(coarseState);
        fine.advance(fineState);
        fine.advance(fineState);
        boolean positive = coarseState[0] > 0 && fineState[0] > 0 && Double.isFinite(coarseState[0]);
        state[0] = positive ? fineState[0] * Math.cbrt(fineState[0] / coarseState[0]) : fineState[0];
        return true;
    }

    @Override
    public long evaluations(int steps) {
        return coarse.evaluations(steps) + fine.evaluations(2 * steps) + steps;
    }
}
