package org.nsfdlab.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.nsfdlab.algebra.Samples;

/**
 * Looks for the equilibria of a system in the closed positive orthant, by Newton's method from many seeded starts on
 * each face. It may miss some.
 */
public final class EquilibriumSearch {
    private static final int MAX_FACES = 300;
    private static final int TOTAL_STARTS = 240;
    private static final int MAX_STARTS_PER_FACE = 40;
    private static final int MAX_FOUND = 64;
    /** How far off, relatively, Newton's method can stop: at a simple root, and at a double or triple one. */
    private static final double SIMPLE_ERROR = 1e-10;

    private static final double MULTIPLE_ERROR = 5e-4;

    private final VectorField field;
    private final List<ConservedSum> sums;
    private final Balance balance;

    public EquilibriumSearch(VectorField field, List<ConservedSum> sums) {
        this.field = field;
        this.sums = sums;
        this.balance = new Balance(field);
    }

    /**
     * The equilibria at which the conserved sums have these totals.
     *
     * @param scale a typical size of the variables
     */
    public List<SystemEquilibrium> find(double scale, double[] totals) {
        FaceNewton newton = new FaceNewton(balance, sums, totals, field.size());
        SplittableRandom random = new SplittableRandom(1);
        List<Integer> faces = possibleFaces(newton, scale, random);
        int starts = Math.max(2, Math.min(MAX_STARTS_PER_FACE, TOTAL_STARTS / Math.max(1, faces.size())));
        List<SystemEquilibrium> found = new ArrayList<>();
        for (int face : faces) {
            int wanted = Math.min(starts, 1 + 12 * Integer.bitCount(face));
            for (int start = 0; start < wanted && found.size() < MAX_FOUND; start++) {
                Optional<double[]> point = newton.solve(seed(face, scale, start % 2 == 0 ? 1 : 4, random))
                        .filter(state -> found.stream().noneMatch(known -> isSame(known, state, scale)));
                if (point.isPresent()) {
                    found.add(describe(point.get(), newton, random));
                    start = found.get(found.size() - 1).dimension() > 0 ? wanted : start;
                }
            }
        }
        return found.stream()
                .filter(point -> found.stream().noneMatch(other -> covers(other, point)))
                .toList();
    }

    /** As bit masks of the variables that are not 0, smallest first; the middle sizes give way if there are too many. */
    private List<Integer> possibleFaces(FaceNewton newton, double scale, SplittableRandom random) {
        int size = field.size();
        return IntStream.range(0, 1 << size)
                .filter(face -> Arrays.stream(newton.residuals(seed(face, scale, 0.3, random)))
                        .noneMatch(Double::isInfinite))
                .boxed()
                .sorted(Comparator.comparingInt(
                        face -> Math.min(Integer.bitCount(face), size - Integer.bitCount(face))))
                .limit(MAX_FACES)
                .sorted(Comparator.comparingInt(Integer::bitCount))
                .toList();
    }

    private double[] seed(int face, double scale, double decades, SplittableRandom random) {
        double[] state = new double[field.size()];
        for (int i = 0; i < state.length; i++) {
            state[i] = (face >> i & 1) == 0 ? 0 : scale * Math.pow(10, random.nextDouble(-decades, 0.7 * decades));
        }
        return state;
    }

    /** A point lies on a curve or surface of equilibria if Newton's method, started nearby, ends at another one. */
    private SystemEquilibrium describe(double[] state, FaceNewton newton, SplittableRandom random) {
        int nullity = newton.nullity(state);
        double[] nearby = state;
        boolean drifts = false;
        for (int attempt = 0; attempt < 2 && nullity > 0 && !drifts; attempt++) {
            nearby = Arrays.stream(state)
                    .map(value -> value * (1 + random.nextDouble(-0.05, 0.05)))
                    .toArray();
            drifts = newton.solve(nearby)
                    .filter(other -> !isWithin(state, other, MULTIPLE_ERROR, 0))
                    .isPresent();
        }
        boolean fillsFace = drifts
                && Arrays.stream(newton.residuals(nearby), 0, state.length).allMatch(residual -> residual == 0);
        boolean multiple = nullity > 0 && !drifts;
        double[] root = multiple ? rounded(state, newton) : state;
        Spectrum spectrum = spectrum(root, multiple ? MULTIPLE_ERROR : SIMPLE_ERROR);
        return new SystemEquilibrium(Samples.asList(root), spectrum, drifts ? nullity : 0, fillsFace);
    }

    /** A multiple root is found to only a few digits, so it is given with no more than it needs. */
    private static double[] rounded(double[] state, FaceNewton newton) {
        for (int digits = 4; digits < 8; digits++) {
            MathContext precision = new MathContext(digits);
            double[] shorter = Arrays.stream(state)
                    .map(value -> BigDecimal.valueOf(value).round(precision).doubleValue())
                    .toArray();
            if (newton.isRoot(shorter)) {
                return shorter;
            }
        }
        return state;
    }

    /** A real part counts as 0 if the error in the state could account for it. */
    private Spectrum spectrum(double[] state, double error) {
        List<Spectrum> beside = new ArrayList<>();
        for (int i = 0; i < state.length; i++) {
            if (state[i] > 0) {
                double[] moved = state.clone();
                moved[i] *= 1 + error;
                beside.add(Spectrum.of(field.jacobianAt(moved), sums.size()));
            }
        }
        return Spectrum.of(field.jacobianAt(state), sums.size()).blurredBy(beside);
    }

    private static boolean isSame(SystemEquilibrium known, double[] state, double scale) {
        return isWithin(known.state(), state, known.isHyperbolic() ? 1e-5 : MULTIPLE_ERROR, 1e-10 * scale);
    }

    private static boolean isWithin(double[] first, double[] second, double relative, double besideZero) {
        return IntStream.range(0, first.length)
                .allMatch(i -> Math.abs(first[i] - second[i])
                        <= (first[i] == 0 || second[i] == 0 ? besideZero : relative * first[i]));
    }

    private static boolean covers(SystemEquilibrium face, SystemEquilibrium point) {
        return face.fillsFace()
                && !face.equals(point)
                && IntStream.range(0, point.at().size())
                        .allMatch(i -> face.at().get(i) > 0 || point.at().get(i) == 0);
    }
}
