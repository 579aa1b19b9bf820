package org.nsfdlab.numerics;

/** Measures a run against the reference, by the largest difference among the variables. NaN where there is none. */
public final class ErrorMeter implements Run.Observer {
    private final Reference.Cursor reference;
    private final Grid grid;
    private final double[] exact;
    private double latest;
    private double largest;

    public ErrorMeter(Reference reference, Grid grid, int size) {
        this.reference = reference.cursor();
        this.grid = grid;
        this.exact = new double[size];
    }

    @Override
    public void see(int step, double[] state) {
        latest = reference.at(grid.time(step), exact) ? 0 : Double.NaN;
        for (int i = 0; i < state.length; i++) {
            latest = Math.max(latest, Math.abs(state[i] - exact[i]));
        }
        largest = Math.max(largest, latest);
    }

    /** The error of the last state seen. */
    public double latest() {
        return latest;
    }

    public double largest() {
        return largest;
    }
}
