package org.nsfdlab.numerics;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.nsfdlab.derivation.Derivation;
import org.nsfdlab.derivation.ScalarDerivation;
import org.nsfdlab.expr.Deadline;
import org.nsfdlab.expr.WorkLimitException;

/** A solution of high accuracy that owes nothing to the schemes being compared. It has a work budget of its own. */
public final class Reference {
    /** A safety net: the budgets are counted in steps, so that every server stops at the same one. */
    private static final Duration LONGEST = Duration.ofMillis(2500);

    private static final double[] CONSTANT = {0};

    /** Why the reference ends where it does. */
    public enum Ending {
        REACHED,
        /** The solution tends to infinity. */
        BLOW_UP,
        /** The solution meets a pole of f, or the edge of its domain. */
        SINGULARITY,
        /** The solution outgrows the range of floating-point numbers. */
        OVERFLOW,
        OUT_OF_WORK
    }

    private final double[] start;
    private final List<Piece> pieces;
    private final Ending ending;
    private final double end;
    private final double size;

    private Reference(double[] start, List<Piece> pieces, Ending ending, double reached, double size) {
        this.start = start.clone();
        this.pieces = pieces;
        this.ending = ending;
        this.size = size;
        // The last moments before a singularity are not accurate.
        this.end = reached * (ending == Ending.REACHED ? 1 + 1e-12 : 1 - 1e-8);
    }

    public static Reference solve(Derivation derivation, double[] start, double end) {
        Path path = new Path(start);
        Ending ending;
        try {
            ending = Deadline.withinOwnTime(LONGEST, () -> extend(derivation, start, path, end));
        } catch (WorkLimitException late) {
            // If it is the caller's own limit that has passed, this says so.
            Deadline.check();
            ending = Ending.OUT_OF_WORK;
        }
        return new Reference(start, path.pieces(), ending, path.time(), path.largest());
    }

    /** The same solution, cut off at a time no later than its {@link #end}. */
    public Reference upTo(double time) {
        double largest = Slopes.largest(start);
        double[] state = new double[start.length];
        for (Piece piece : pieces) {
            piece.at(Math.min(time, piece.to()), state);
            largest = Math.max(largest, Slopes.largest(state));
            if (piece.to() >= time) {
                break;
            }
        }
        return new Reference(start, pieces, Ending.REACHED, time, largest);
    }

    /** Roughly the memory that it takes. */
    public int bytes() {
        return (1 + pieces.size()) * (64 + 64 * start.length);
    }

    private static Ending extend(Derivation derivation, double[] start, Path path, double end) {
        if (new NonStiffSolver(derivation.field(), path, end).solve()) {
            return Ending.REACHED;
        }
        StiffSolver.Stop stop = new StiffSolver(derivation.field(), path).solve(end);
        if (stop == StiffSolver.Stop.REACHED) {
            return Ending.REACHED;
        }
        Optional<double[]> rest = restingPoint(derivation, start, path);
        if (rest.isPresent()) {
            path.extend(new Piece(path.time(), end, CONSTANT, new double[][] {rest.get()}), rest.get());
            return Ending.REACHED;
        }
        if (stop == StiffSolver.Stop.OUT_OF_WORK) {
            return Ending.OUT_OF_WORK;
        }
        return stalled(derivation, start, path);
    }

    private static Ending stalled(Derivation derivation, double[] start, Path path) {
        double size = Slopes.largest(path.state());
        if (size > 1e140) {
            return Ending.OVERFLOW;
        }
        boolean escapes = size > 1e3 * path.scale();
        if (derivation instanceof ScalarDerivation scalar && start[0] >= 0) {
            escapes = path.state()[0] > start[0]
                    && scalar.phaseLine().chart().marks().stream().noneMatch(mark -> mark.at() > start[0]);
        }
        return escapes ? Ending.BLOW_UP : Ending.SINGULARITY;
    }

    /** Where f is not smooth, as −√y is not at 0, the solution arrives at an equilibrium in finite time and stays. */
    private static Optional<double[]> restingPoint(Derivation derivation, double[] start, Path path) {
        double near = 1e-9 * path.scale();
        if (derivation instanceof ScalarDerivation scalar) {
            return scalar.phaseLine()
                    .limitFrom(start[0])
                    .filter(point -> Math.abs(point.at() - path.state()[0]) <= Math.max(near, 1e-9 * point.at()))
                    .map(point -> new double[] {point.at()});
        }
        double[] rounded = Arrays.stream(path.state())
                .map(value -> Math.abs(value) <= near ? 0 : value)
                .toArray();
        double[] slopes = new double[rounded.length];
        new Slopes(derivation.field()).at(rounded, slopes);
        return Slopes.largest(slopes) == 0 ? Optional.of(rounded) : Optional.empty();
    }

    public Ending ending() {
        return ending;
    }

    /** The last time at which there is a value. */
    public double end() {
        return end;
    }

    /** The largest size that any variable reaches. */
    public double size() {
        return size;
    }

    public Cursor cursor() {
        return new Cursor();
    }

    /** Reads the solution at times that never decrease. */
    public final class Cursor {
        private int index;

        private Cursor() {}

        /** Writes the state at this time; false if there is none. */
        public boolean at(double time, double[] state) {
            if (time == 0) {
                System.arraycopy(start, 0, state, 0, start.length);
                return true;
            }
            if (time > end) {
                return false;
            }
            while (index + 1 < pieces.size() && pieces.get(index).to() < time) {
                index++;
            }
            pieces.get(index).at(time, state);
            return true;
        }
    }
}
