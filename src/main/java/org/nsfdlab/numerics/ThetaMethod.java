package org.nsfdlab.numerics;

import org.nsfdlab.algebra.LinearSolver;
import org.nsfdlab.expr.Evaluator;
import org.nsfdlab.model.VectorField;

/** u = y + h·((1 − θ)·f(y) + θ·f(u)), solved by Newton's method from y: implicit Euler, or the trapezoidal rule. */
final class ThetaMethod implements Stepper {
    private static final int MAX_ITERATIONS = 60;
    private static final double TOLERANCE = 1e-11;

    private final double theta;
    private final double h;
    private final int size;
    private final Slopes f;
    private final Evaluator jacobian;
    private final double[] known;
    private final double[] slope;
    private final double[] entries;
    private final double[] correction;
    private final double[][] matrix;
    private long jacobians;

    ThetaMethod(double theta, VectorField field, double h) {
        this.theta = theta;
        this.h = h;
        this.size = field.size();
        this.f = new Slopes(field);
        this.jacobian = field.jacobian().evaluator();
        this.known = new double[size];
        this.slope = new double[size];
        this.entries = new double[size * size];
        this.correction = new double[size];
        this.matrix = new double[size][size];
    }

    @Override
    public boolean advance(double[] state) {
        f.at(state, slope);
        if (Slopes.largest(slope) == 0) {
            return true;
        }
        for (int i = 0; i < size; i++) {
            known[i] = state[i] + (1 - theta) * h * slope[i];
        }
        for (int iteration = 0; iteration < MAX_ITERATIONS && correct(state); iteration++) {
            if (Slopes.largest(correction)
                    <= TOLERANCE * Math.max(Slopes.largest(state), Slopes.largest(known)) + Double.MIN_NORMAL) {
                return true;
            }
            f.at(state, slope);
        }
        return false;
    }

    private boolean correct(double[] state) {
        jacobians++;
        jacobian.evaluate(state, entries);
        for (int i = 0; i < size; i++) {
            correction[i] = known[i] + theta * h * slope[i] - state[i];
            for (int j = 0; j < size; j++) {
                matrix[i][j] = (i == j ? 1 : 0) - theta * h * entries[i * size + j];
            }
        }
        // An infinite slope would give a correction of 0, which is no solution.
        if (!Double.isFinite(Slopes.largest(entries)) || !LinearSolver.solve(matrix, correction)) {
            return false;
        }
        for (int i = 0; i < size; i++) {
            state[i] += correction[i];
        }
        return true;
    }

    @Override
    public long evaluations(int steps) {
        return f.count() + jacobians;
    }
}
