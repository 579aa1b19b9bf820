package org.nsfdlab.algebra;

/** Gaussian elimination with partial pivoting, in place: Newton's method calls it millions of times. */
public final class LinearSolver {
    private LinearSolver() {}

    /** Overwrites {@code right} with the solution and spoils {@code matrix}; false if there is no finite solution. */
    public static boolean solve(double[][] matrix, double[] right) {
        int size = right.length;
        for (int column = 0; column < size; column++) {
            pivot(matrix, right, column);
            for (int row = column + 1; row < size; row++) {
                double multiple = matrix[row][column] / matrix[column][column];
                if (multiple != 0) {
                    for (int j = column + 1; j < size; j++) {
                        matrix[row][j] -= multiple * matrix[column][j];
                    }
                    right[row] -= multiple * right[column];
                }
            }
        }
        for (int row = size - 1; row >= 0; row--) {
            for (int j = row + 1; j < size; j++) {
                right[row] -= matrix[row][j] * right[j];
            }
            right[row] /= matrix[row][row];
            if (!Double.isFinite(right[row])) {
                return false;
            }
        }
        return true;
    }

    private static void pivot(double[][] matrix, double[] right, int column) {
        int best = column;
        for (int row = column + 1; row < right.length; row++) {
            best = Math.abs(matrix[row][column]) > Math.abs(matrix[best][column]) ? row : best;
        }
        double[] row = matrix[best];
        matrix[best] = matrix[column];
        matrix[column] = row;
        double value = right[best];
        right[best] = right[column];
        right[column] = value;
    }
}
