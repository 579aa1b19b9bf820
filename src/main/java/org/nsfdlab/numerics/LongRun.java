package org.nsfdlab.numerics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nsfdlab.algebra.Samples;
import org.nsfdlab.derivation.Derivation;
import org.nsfdlab.derivation.ScalarDerivation;
import org.nsfdlab.expr.Lazy;
import org.nsfdlab.model.PhaseLine.Equilibrium;
import org.nsfdlab.numerics.Fate.Kind;

/** Runs schemes far past the end time, and names what becomes of them. */
public final class LongRun {
    private static final int WINDOW = 128;
    private static final int LONGEST_PERIOD = 32;
    private static final int FEWEST_STEPS = 3000;
    private static final int MOST_STEPS = 100_000;
    private static final int HORIZONS = 20;
    private static final double AT_REST = 1e-7;

    private final Derivation derivation;
    private final double[] start;
    private final Grid grid;
    private final Lazy<Optional<double[]>> trueEnd = new Lazy<>(this::solveTrueEnd);

    public LongRun(Derivation derivation, double[] start, Grid shown) {
        this.derivation = derivation;
        this.start = start.clone();
        long steps = Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, (long) HORIZONS * shown.steps()));
        this.grid = new Grid(shown.h(), (int) steps);
    }

    public Fate of(Scheme scheme) {
        int size = derivation.model().stateVariables().size();
        double[][] late = new double[WINDOW][size];
        double[][] earlier = new double[WINDOW][size];
        double[] last = start.clone();
        Run run = Run.of(scheme, derivation, start, grid, (step, state) -> {
            System.arraycopy(state, 0, last, 0, last.length);
            remember(late, step - grid.steps() + WINDOW - 1, state);
            remember(earlier, step - grid.steps() / 2, state);
        });
        int period = run.isComplete() ? period(late) : 0;
        Kind kind = switch (run.outcome()) {
            case DIVERGED -> Kind.BLOW_UP;
            case UNDEFINED -> Kind.UNDEFINED;
            case UNSOLVED -> Kind.UNSOLVED;
            case COMPLETED -> classify(earlier, late, last, period);
        };
        return new Fate(kind, Samples.asList(Arrays.copyOf(last, size)), kind == Kind.CYCLE ? period : 0, run.steps());
    }

    private static void remember(double[][] window, int place, double[] state) {
        if (place >= 0 && place < WINDOW) {
            System.arraycopy(state, 0, window[place], 0, window[place].length);
        }
    }

    private Kind classify(double[][] earlier, double[][] late, double[] last, int period) {
        double swing = swing(late);
        double scale = Math.max(Slopes.largest(late[WINDOW - 1]), 1e-3 * Slopes.largest(start));
        if (swing <= AT_REST * scale) {
            if (isEquilibrium(last, scale)) {
                return whichEquilibrium(last, scale);
            }
            return swing <= 1e-4 * grid.h() * speed(last) ? Kind.FALSE_FIXED_POINT : Kind.UNSETTLED;
        }
        if (period > 1) {
            return Kind.CYCLE;
        }
        boolean calming = derivation instanceof ScalarDerivation && swing < 0.9 * swing(earlier);
        return calming || isMonotone(late) ? Kind.UNSETTLED : Kind.NO_PATTERN;
    }

    private double speed(double[] state) {
        double[] slopes = new double[state.length];
        new Slopes(derivation.field()).at(state, slopes);
        return Slopes.largest(
                Arrays.copyOf(slopes, derivation.model().stateVariables().size()));
    }

    private boolean isEquilibrium(double[] state, double scale) {
        double rate = Arrays.stream(derivation.field().jacobianAt(state))
                .mapToDouble(Slopes::largest)
                .max()
                .orElse(0);
        return speed(state) == 0 || speed(state) <= 10 * AT_REST * rate * scale;
    }

    private Kind whichEquilibrium(double[] state, double scale) {
        if (derivation instanceof ScalarDerivation scalar && start[0] >= 0) {
            Optional<Equilibrium> reached = scalar.phaseLine().equilibria().stream()
                    .min(Comparator.comparingDouble(point -> Math.abs(point.at() - state[0])))
                    .filter(point -> Math.abs(point.at() - state[0]) <= 1e-3 * scale);
            return reached.isPresent() && reached.equals(scalar.phaseLine().limitFrom(start[0]))
                    ? Kind.RIGHT_EQUILIBRIUM
                    : Kind.WRONG_EQUILIBRIUM;
        }
        return trueEnd.get()
                .map(end ->
                        IntStream.range(0, derivation.model().stateVariables().size())
                                        .allMatch(i -> Math.abs(end[i] - state[i]) <= 1e-3 * scale)
                                ? Kind.RIGHT_EQUILIBRIUM
                                : Kind.WRONG_EQUILIBRIUM)
                .orElse(Kind.SOME_EQUILIBRIUM);
    }

    private Optional<double[]> solveTrueEnd() {
        double[] end = new double[start.length];
        boolean known = Reference.solve(derivation, start, grid.end()).cursor().at(grid.end(), end);
        return known ? Optional.of(end) : Optional.empty();
    }

    private static double swing(double[][] window) {
        return IntStream.range(0, window[0].length)
                .mapToObj(i ->
                        Arrays.stream(window).mapToDouble(state -> state[i]).summaryStatistics())
                .mapToDouble(range -> range.getMax() - range.getMin())
                .max()
                .orElse(0);
    }

    private static int period(double[][] window) {
        double tolerance = 1e-6 * swing(window);
        return IntStream.rangeClosed(1, LONGEST_PERIOD)
                .filter(period -> IntStream.range(period, WINDOW)
                        .allMatch(n -> IntStream.range(0, window[n].length)
                                .allMatch(i -> Math.abs(window[n][i] - window[n - period][i]) <= tolerance)))
                .findFirst()
                .orElse(0);
    }

    private static boolean isMonotone(double[][] window) {
        return IntStream.range(0, window[0].length).allMatch(i -> {
            double direction = window[WINDOW - 1][i] - window[0][i];
            return IntStream.range(1, WINDOW).allMatch(n -> (window[n][i] - window[n - 1][i]) * direction >= 0);
        });
    }
}
