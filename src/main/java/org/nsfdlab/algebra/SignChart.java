package org.nsfdlab.algebra;

import java.util.List;
import org.nsfdlab.expr.Expr;

/**
 * Where a function of one variable y &gt; 0 vanishes, has a pole or ends, and its sign in between.
 *
 * @param marks in rising order
 * @param stretches one more than the marks: before the first, between each two, and after the last
 * @param searchedTo infinite, unless there may be infinitely many zeros and only a window was searched
 */
public record SignChart(List<Mark> marks, List<Stretch> stretches, Method method, double searchedTo) {
    /** The range that an {@link Method#INCOMPLETE} search covers. */
    public static final double SMALLEST_SEARCHED = 1e-18;

    public static final double LARGEST_SEARCHED = 1e24;

    /** What happens at a mark. */
    public enum Kind {
        /** A zero with a slope that is finite and not 0. */
        SIMPLE_ZERO,
        /** A zero with slope 0, or with no single finite slope. */
        OTHER_ZERO,
        POLE,
        /** The function jumps, or its domain ends, without a zero or a pole. */
        BREAK;

        public boolean isZero() {
            return this == SIMPLE_ZERO || this == OTHER_ZERO;
        }
    }

    /** A point of interest. */
    public record Mark(double at, Kind kind) {}

    /** The function's sign between two marks. */
    public enum Stretch {
        POSITIVE,
        NEGATIVE,
        ZERO,
        UNDEFINED;

        static Stretch of(double value) {
            return value > 0 ? POSITIVE : value < 0 ? NEGATIVE : value == 0 ? ZERO : UNDEFINED;
        }
    }

    /** How the marks were found. With the first two, none is missing up to {@code searchedTo}. */
    public enum Method {
        ROOT_COUNTING,
        INTERVAL_BOUNDS,
        INCOMPLETE
    }

    /**
     * Charts a formula that mentions at most one of the scope's variables.
     *
     * @param reach the least window to search if there may be infinitely many zeros
     */
    public static SignChart of(Expr formula, Scope scope, double reach) {
        Expr bound = scope.bind(formula);
        String variable = bound.symbols().stream().findFirst().orElse("y");
        return RationalFunction.of(bound)
                .map(ExactChart::of)
                .orElseGet(() -> new NumericChart(bound, variable, reach).chart());
    }

    /** Whether it is proved that no mark is missing anywhere on y &gt; 0. */
    public boolean isComplete() {
        return method != Method.INCOMPLETE && Double.isInfinite(searchedTo);
    }

    /** A point inside the stretch with this index. */
    public double inside(int stretch) {
        return inside(marks, stretch, searchedTo);
    }

    static double inside(List<Mark> marks, int stretch, double searchedTo) {
        double from = stretch == 0 ? 0 : marks.get(stretch - 1).at();
        double to = stretch == marks.size() ? searchedTo : marks.get(stretch).at();
        if (Double.isInfinite(to)) {
            return from == 0 ? 1 : 2 * from;
        }
        return from + (to - from) / 2;
    }
}
