package org.nsfdlab.model;

import java.util.List;

/**
 * An equilibrium of a system, or one point that stands for a whole line or surface of them.
 *
 * @param spectrum without the zero eigenvalues of conserved sums, so stability is among states with the same totals
 * @param dimension 0 for an isolated point, 1 for a curve and so on, among states with the same totals
 * @param fillsFace whether every state is an equilibrium that is 0 where this one is
 */
public record SystemEquilibrium(List<Double> at, Spectrum spectrum, int dimension, boolean fillsFace) {
    public double[] state() {
        return at.stream().mapToDouble(Double::doubleValue).toArray();
    }

    public boolean isHyperbolic() {
        return dimension == 0 && spectrum.isHyperbolic();
    }

    /** Undecided for a line or surface, along which it may change. */
    public Stability stability() {
        return dimension > 0 ? Stability.UNDECIDED : spectrum.stability();
    }
}
