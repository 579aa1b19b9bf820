package org.nsfdlab.numerics;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Keeps few enough points of a run to draw it. Of each stretch it keeps the states at which some value is lowest or
 * highest, so that neither extremes nor oscillation are lost.
 */
public final class Thinning implements Run.Observer {
    private static final int POINTS = 600;
    private static final int FEWEST_STRETCHES = 60;

    /** One state of a run. */
    public static final class Point {
        private final int step;
        private final double[] values;

        private Point(int step, double[] values) {
            this.step = step;
            this.values = values.clone();
        }

        public int step() {
            return step;
        }

        public double value(int i) {
            return values[i];
        }

        public double[] values() {
            return values.clone();
        }
    }

    private final List<Point> kept = new ArrayList<>();
    private final int stretch;
    /** For value i, the states with its lowest and highest value stand at 2i and 2i + 1; the latest state is last. */
    private final double[][] states;

    private final int[] steps;
    private int seen;

    public Thinning(int totalSteps, int width) {
        int stretches = Math.max(FEWEST_STRETCHES, POINTS / (2 * width));
        this.stretch = totalSteps <= POINTS ? 1 : (totalSteps + stretches - 1) / stretches;
        this.states = new double[2 * width + 1][width];
        this.steps = new int[2 * width + 1];
    }

    @Override
    public void see(int step, double[] state) {
        if (stretch == 1 || kept.isEmpty()) {
            kept.add(new Point(step, state));
            return;
        }
        for (int i = 0; i < state.length; i++) {
            if (seen == 0 || state[i] < states[2 * i][i]) {
                hold(2 * i, step, state);
            }
            if (seen == 0 || state[i] > states[2 * i + 1][i]) {
                hold(2 * i + 1, step, state);
            }
        }
        hold(steps.length - 1, step, state);
        seen++;
        if (seen == stretch) {
            flush(steps.length - 1);
        }
    }

    private void hold(int slot, int step, double[] state) {
        steps[slot] = step;
        System.arraycopy(state, 0, states[slot], 0, state.length);
    }

    private void flush(int slots) {
        Map<Integer, Point> inOrder = new TreeMap<>();
        for (int slot = 0; slot < slots; slot++) {
            if (kept.get(kept.size() - 1).step < steps[slot]) {
                inOrder.putIfAbsent(steps[slot], new Point(steps[slot], states[slot]));
            }
        }
        kept.addAll(inOrder.values());
        seen = 0;
    }

    /** In order, with the first and last states among them. Call it when the run is over. */
    public List<Point> points() {
        if (!kept.isEmpty()) {
            flush(steps.length);
        }
        return kept;
    }
}
