package org.nsfdlab.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SchurTransformer;

/** The eigenvalues of a Jacobian, rightmost first, and what they say. Empty if the matrix is not finite. */
public record Spectrum(List<Eigenvalue> eigenvalues) {
    private static final double ROUNDING = 1e-13;
    private static final double RELATIVE_ROUNDING = 1e-8;
    private static final Comparator<Eigenvalue> RIGHTMOST_FIRST = Comparator.comparingDouble(Eigenvalue::real)
            .thenComparingDouble(Eigenvalue::imaginary)
            .reversed();

    /** A part that is within rounding of zero is exactly zero. */
    public record Eigenvalue(double real, double imaginary) {
        public double modulus() {
            return Math.hypot(real, imaginary);
        }
    }

    /** Leaves out the {@code conserved} eigenvalues nearest 0: each conserved sum brings one that is exactly 0. */
    public static Spectrum of(double[][] matrix, int conserved) {
        double norm = Arrays.stream(matrix)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElse(0);
        if (!Double.isFinite(norm)) {
            return new Spectrum(List.of());
        }
        return new Spectrum(solve(matrix, norm).stream()
                .sorted(Comparator.comparingDouble(Eigenvalue::modulus))
                .skip(conserved)
                .sorted(RIGHTMOST_FIRST)
                .toList());
    }

    private static List<Eigenvalue> solve(double[][] matrix, double norm) {
        List<Eigenvalue> found = new ArrayList<>();
        RealMatrix blocks;
        try {
            blocks = new SchurTransformer(MatrixUtils.createRealMatrix(matrix).scalarMultiply(norm == 0 ? 1 : 1 / norm))
                    .getT();
        } catch (MathIllegalStateException noConvergence) {
            return found;
        }
        int i = 0;
        while (i < matrix.length) {
            double a = blocks.getEntry(i, i);
            double discriminant = 0;
            if (i + 1 < matrix.length && Math.abs(blocks.getEntry(i + 1, i)) > 1e-16) {
                double half = (a - blocks.getEntry(i + 1, i + 1)) / 2;
                discriminant = half * half + blocks.getEntry(i + 1, i) * blocks.getEntry(i, i + 1);
                a -= discriminant < 0 ? half : 0;
            }
            for (int side : discriminant < 0 ? List.of(1, -1) : List.of(0)) {
                found.add(rounded(a, side * Math.sqrt(Math.abs(discriminant)), norm));
                i++;
            }
        }
        return found;
    }

    private static Eigenvalue rounded(double real, double imaginary, double norm) {
        double noise = ROUNDING + RELATIVE_ROUNDING * Math.hypot(real, imaginary);
        return new Eigenvalue(
                Math.abs(real) <= noise ? 0 : real * norm, Math.abs(imaginary) <= noise ? 0 : imaginary * norm);
    }

    /** The same, with 0 for each real part that is no larger than its changes in the other spectra together. */
    Spectrum blurredBy(List<Spectrum> others) {
        List<Eigenvalue> blurred = new ArrayList<>();
        for (int k = 0; k < eigenvalues.size(); k++) {
            Eigenvalue value = eigenvalues.get(k);
            double doubt = 0;
            for (Spectrum other : others) {
                doubt += other.eigenvalues.isEmpty()
                        ? 0
                        : Math.abs(other.eigenvalues.get(k).real() - value.real());
            }
            blurred.add(Math.abs(value.real()) <= doubt ? new Eigenvalue(0, value.imaginary()) : value);
        }
        return new Spectrum(blurred.stream().sorted(RIGHTMOST_FIRST).toList());
    }

    public boolean isHyperbolic() {
        return !eigenvalues.isEmpty() && eigenvalues.stream().noneMatch(value -> value.real() == 0);
    }

    public Stability stability() {
        double rightmost = eigenvalues.isEmpty() ? 0 : eigenvalues.get(0).real();
        return rightmost > 0 ? Stability.UNSTABLE : rightmost < 0 ? Stability.STABLE : Stability.UNDECIDED;
    }

    /** The usual name: node, focus, saddle and so on. */
    public String type() {
        if (eigenvalues.isEmpty()) {
            return "no linearisation";
        }
        boolean turns = eigenvalues.stream().anyMatch(value -> value.imaginary() != 0);
        if (!isHyperbolic()) {
            boolean centre = eigenvalues.stream().allMatch(value -> value.real() == 0 && value.imaginary() != 0);
            return centre ? "linear centre" : "not hyperbolic";
        }
        if (eigenvalues.get(0).real() > 0
                && eigenvalues.get(eigenvalues.size() - 1).real() < 0) {
            return turns ? "saddle-focus" : "saddle";
        }
        return turns ? "focus" : "node";
    }

    public double fastestRate() {
        return eigenvalues.stream().mapToDouble(Eigenvalue::modulus).max().orElse(0);
    }
}
