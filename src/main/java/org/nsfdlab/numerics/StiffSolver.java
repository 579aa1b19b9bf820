package org.nsfdlab.numerics;

import java.util.Arrays;
import java.util.Optional;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.nsfdlab.algebra.LinearSolver;
import org.nsfdlab.expr.Deadline;
import org.nsfdlab.expr.Evaluator;
import org.nsfdlab.model.VectorField;

/**
 * Five-stage Radau IIA collocation, of order 9. Each step is taken whole and in two halves; the halves are kept if
 * the whole step's polynomial agrees with them, so values between the steps are checked too.
 */
final class StiffSolver {
    private static final double TOLERANCE = 1e-9;
    private static final int MAX_ITERATIONS = 12;
    private static final int STAGES = 5;
    private static final double[] NODES = {
        0, 0.05710419611451768, 0.2768430136381238, 0.5835904323689168, 0.8602401356562195, 1
    };
    private static final double[][] WEIGHTS = collocationWeights();

    /** Why the solver stopped. */
    enum Stop {
        REACHED,
        STALLED,
        OUT_OF_WORK
    }

    private final VectorField field;
    private final Evaluator f;
    private final Path path;
    private final int size;

    StiffSolver(VectorField field, Path path) {
        this.field = field;
        this.f = field.values().evaluator();
        this.path = path;
        this.size = field.size();
    }

    /** Row k integrates, from 0 to node k, the polynomial through the stages. */
    private static double[][] collocationWeights() {
        double[][] weights = new double[STAGES][STAGES];
        for (int k = 0; k < STAGES; k++) {
            double[][] powers = new double[STAGES][STAGES];
            for (int degree = 0; degree < STAGES; degree++) {
                weights[k][degree] = Math.pow(NODES[k + 1], degree + 1) / (degree + 1);
                for (int j = 0; j < STAGES; j++) {
                    powers[degree][j] = Math.pow(NODES[j + 1], degree);
                }
            }
            LinearSolver.solve(powers, weights[k]);
        }
        return weights;
    }

    Stop solve(double end) {
        int affordable =
                400_000 / (40 + size * size * size / 5 + field.jacobian().instructionCount() / 10);
        double h = path.lastStep() > 0 ? path.lastStep() : 1e-9 * end;
        for (int attempt = 0; attempt < affordable; attempt++) {
            Deadline.check();
            if (path.time() >= end) {
                return Stop.REACHED;
            }
            if (!(h > 1e-13 * path.time() && h > 1e-40 * end)) {
                return Stop.STALLED;
            }
            double to = path.time() + 1.05 * h >= end ? end : path.time() + h;
            h = to - path.time();
            h *= Math.max(0.2, Math.min(5, 0.8 * Math.pow(tryStep(to), -1.0 / 6)));
        }
        return Stop.OUT_OF_WORK;
    }

    /** The error in units of the tolerance; the path is extended if that is at most 1. */
    private double tryStep(double to) {
        double from = path.time();
        double middle = from + (to - from) / 2;
        double[][] jacobian = field.jacobianAt(path.state());
        DecompositionSolver forHalves = factor(jacobian, middle - from);
        Optional<double[][]> whole = collocate(path.state(), to - from, factor(jacobian, to - from));
        Optional<double[][]> first = whole.flatMap(unused -> collocate(path.state(), middle - from, forHalves));
        Optional<double[][]> second = first.flatMap(stages -> collocate(stages[STAGES], to - middle, forHalves));
        if (second.isEmpty()) {
            return Double.POSITIVE_INFINITY;
        }
        Piece coarse = new Piece(from, to, NODES, whole.orElseThrow());
        double[][] early = first.orElseThrow();
        double[] between = new double[size];
        coarse.at(middle, between);
        double error =
                Math.max(distance(between, early[STAGES]), distance(whole.orElseThrow()[STAGES], second.get()[STAGES]));
        if (error <= 1) {
            path.extend(new Piece(from, middle, NODES, early), early[STAGES]);
            path.extend(new Piece(middle, to, NODES, second.get()), second.get()[STAGES]);
        }
        return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
    }

    private double distance(double[] first, double[] second) {
        double largest = 0;
        for (int i = 0; i < size; i++) {
            largest = Math.max(largest, Math.abs(first[i] - second[i]) / allowed(second[i]));
        }
        return largest;
    }

    private double allowed(double value) {
        return TOLERANCE * (Math.abs(value) + 1e-6 * path.scale());
    }

    private DecompositionSolver factor(double[][] jacobian, double h) {
        double[][] matrix = new double[STAGES * size][STAGES * size];
        for (int row = 0; row < matrix.length; row++) {
            for (int column = 0; column < matrix.length; column++) {
                double slope = jacobian[row % size][column % size];
                // Newton's method still converges, more slowly, without an entry that is not finite.
                double usable = Double.isFinite(slope) ? slope : 0;
                matrix[row][column] = (row == column ? 1 : 0) - h * WEIGHTS[row / size][column / size] * usable;
            }
        }
        return new LUDecomposition(MatrixUtils.createRealMatrix(matrix), 1e-300).getSolver();
    }

    /** The start and the five stages, if the simplified Newton iteration converges. */
    private Optional<double[][]> collocate(double[] start, double h, DecompositionSolver newton) {
        double[][] values = new double[STAGES + 1][];
        Arrays.setAll(values, k -> start.clone());
        for (int iteration = 0; iteration < MAX_ITERATIONS && newton.isNonSingular(); iteration++) {
            double[] change =
                    newton.solve(new ArrayRealVector(defect(values, h), false)).toArray();
            double largest = 0;
            for (int row = 0; row < change.length; row++) {
                double[] stage = values[1 + row / size];
                stage[row % size] += change[row];
                largest = Math.max(largest, Math.abs(change[row]) / allowed(stage[row % size]));
            }
            if (!(largest > 1e-2)) {
                return Double.isNaN(largest) ? Optional.empty() : Optional.of(values);
            }
        }
        return Optional.empty();
    }

    private double[] defect(double[][] values, double h) {
        double[] defect = new double[STAGES * size];
        double[] slope = new double[size];
        for (int j = 0; j < STAGES; j++) {
            f.evaluate(values[j + 1], slope);
            for (int i = 0; i < size; i++) {
                defect[j * size + i] += values[0][i] - values[j + 1][i];
                for (int k = 0; k < STAGES; k++) {
                    defect[k * size + i] += h * WEIGHTS[k][j] * slope[i];
                }
            }
        }
        return defect;
    }
}
