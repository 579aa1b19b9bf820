package org.nsfdlab.numerics;

import java.util.Arrays;
import org.nsfdlab.expr.Evaluator;
import org.nsfdlab.model.VectorField;

/** Evaluates f for the classical schemes, and counts how often. */
final class Slopes {
    /** Past this, a NaN is taken for ∞ − ∞ rather than for a state outside the domain. */
    private static final double OVERFLOWING = 1e30;

    private final Evaluator f;
    private long count;

    Slopes(VectorField field) {
        this.f = field.values().evaluator();
    }

    void at(double[] state, double[] slopes) {
        count++;
        f.evaluate(state, slopes);
    }

    long count() {
        return count;
    }

    static boolean isOverflowing(double[] state) {
        return Arrays.stream(state).anyMatch(value -> Math.abs(value) > OVERFLOWING);
    }

    static double largest(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }
}
