package org.nsfdlab.numerics;

/** The times 0, h, …, steps·h of a run. */
public record Grid(double h, int steps) {
    private static final double ROUNDING = 1e-12;

    /** The fewest whole steps that reach the end time, within rounding. */
    public static double stepsToReach(double h, double end) {
        return Math.max(1, Math.ceil(end / h * (1 - ROUNDING)));
    }

    public static Grid reaching(double h, double end) {
        return new Grid(h, Math.toIntExact((long) stepsToReach(h, end)));
    }

    public double time(int step) {
        return step * h;
    }

    public double end() {
        return time(steps);
    }
}
