package org.nsfdlab.derivation;

/** The numbers in one step of a scheme for one equation, from y to {@code next}; ψ is 1/φ. */
public record StepValues(
        double y, double f, double plus, double minus, double lambda, double psi, double beta, double next) {

    public double phi() {
        return 1 / psi;
    }

    /** The slope of the step map, if y is an equilibrium at which f' is {@code slope}. */
    public double multiplier(double slope) {
        return 1 + slope / (psi - beta * minus);
    }
}
