package org.nsfdlab.numerics;

/** A solution over one step of a solver, as a polynomial in Newton's form. */
final class Piece {
    private final double from;
    private final double to;
    private final double[] nodes;
    private final double[] differences;

    /**
     * Passes through {@code values[k]} at the fraction {@code nodes[k]} of the step. Where a node is given twice running,
     * the second value is the slope there.
     */
    Piece(double from, double to, double[] nodes, double[][] values) {
        this.from = from;
        this.to = to;
        this.nodes = nodes;
        int count = nodes.length;
        this.differences = new double[count * values[0].length];
        for (int i = 0; i < values[0].length; i++) {
            int base = i * count;
            for (int k = 0; k < count; k++) {
                differences[base + k] = values[k > 0 && nodes[k] == nodes[k - 1] ? k - 1 : k][i];
            }
            for (int order = 1; order < count; order++) {
                for (int k = count - 1; k >= order; k--) {
                    double width = nodes[k] - nodes[k - order];
                    differences[base + k] = width == 0
                            ? (to - from) * values[k][i]
                            : (differences[base + k] - differences[base + k - 1]) / width;
                }
            }
        }
    }

    double to() {
        return to;
    }

    void at(double time, double[] state) {
        double fraction = (time - from) / (to - from);
        int count = nodes.length;
        for (int i = 0; i < state.length; i++) {
            double value = 0;
            for (int k = count - 1; k >= 0; k--) {
                value = value * (fraction - nodes[k]) + differences[i * count + k];
            }
            state[i] = value;
        }
    }
}
