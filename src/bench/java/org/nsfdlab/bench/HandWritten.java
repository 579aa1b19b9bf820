package org.nsfdlab.bench;

import java.util.Map;

/** The nsfd step of three gallery models, as someone would write it from the derivation page. */
final class HandWritten {
    /** Replaces the state by the next one. */
    @FunctionalInterface
    interface Step {
        void advance(double[] state);
    }

    private HandWritten() {}

    static Step logistic(double h) {
        double psi = 2 / Math.expm1(2 * h);
        return state -> state[0] = (psi * state[0] + 2 * state[0]) / (psi + state[0]);
    }

    static Step monod(double h, double mu) {
        return state -> {
            double y = state[0];
            double share = y / (1 + y);
            double rate = (mu - 1 + (mu + 1) * y * y) / ((1 + y) * (1 + y));
            double psi = rate / Math.expm1(h * rate);
            state[0] = (psi * y + (mu - 1) * share) / (psi + (mu + 1) * share);
        };
    }

    static Step sirs(double h, double threshold, Map<String, Double> parameters) {
        double contact = parameters.get("beta") / parameters.get("N");
        double gamma = parameters.get("gamma");
        double mu = parameters.get("mu");
        double p = Double.isInfinite(threshold) ? h : Math.tanh(2 * h / threshold) * threshold / 2;
        return state -> {
            double s = state[0];
            double i = state[1];
            double r = state[2];
            double ds = mu * r - contact * s * i;
            double di = contact * s * i - gamma * i;
            double dr = gamma * i - mu * r;
            double infections = contact * (ds * i + s * di);
            state[0] = component(p, s, mu * r, contact * i, ds, mu * dr - infections);
            state[1] = component(p, i, contact * s * i, gamma, di, infections - gamma * di);
            state[2] = component(p, r, gamma * i, mu, dr, gamma * di - mu * dr);
        };
    }

    private static double component(double p, double y, double gain, double loss, double slope, double acceleration) {
        double x = p * ((slope == 0 ? 0 : acceleration / slope) + 2 * loss) / 2;
        double phi = x > 0 ? p * (2 - 1 / (1 + x)) : p / (1 - x);
        return (y + phi * gain) / (1 + phi * loss);
    }
}
