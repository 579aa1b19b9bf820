package org.nsfdlab.teaching;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.nsfdlab.algebra.Identities;
import org.nsfdlab.algebra.Scope;
import org.nsfdlab.algebra.Status;
import org.nsfdlab.expr.Expr;
import org.nsfdlab.expr.Num;
import org.nsfdlab.model.PhaseLine.Equilibrium;

/** Judges a list of equilibria. Each may be exact, or a decimal rounded to three or more significant digits. */
final class EquilibriaJudge {
    private static final int LEAST_DIGITS = 3;
    private static final double SAME = 1e-11;
    private static final double CLOSE = 0.02;

    private final Exercise exercise;
    private final Tutor tutor;

    EquilibriaJudge(Exercise exercise) {
        this.exercise = exercise;
        this.tutor = exercise.tutor();
    }

    Feedback judge(List<Expr> typed) {
        List<Equilibrium> missing = new ArrayList<>(exercise.asked());
        boolean allExact = true;
        boolean anyRounded = false;
        for (Expr item : typed) {
            double value = exercise.scope().value(item);
            double allowance = Math.max(SAME * Math.abs(value), rounding(item));
            boolean exact = isExactZero(item);
            Optional<Equilibrium> match = nearest(missing, value, exact ? SAME * Math.abs(value) : allowance);
            if (value < 0 || !(exact || match.isPresent() || isAnotherZero(value, allowance))) {
                return fault(item, value);
            }
            match.ifPresent(missing::remove);
            allExact &= exact;
            anyRounded |= match.filter(point -> Math.abs(point.at() - value) > SAME * value)
                    .isPresent();
        }
        if (missing.isEmpty()) {
            Feedback.Grade grade = anyRounded
                    ? Feedback.Grade.ROUNDED
                    : Feedback.Grade.of(allExact ? exercise.coverage() : Status.SAMPLED);
            return tutor.feedback(grade, typed.isEmpty() ? "equilibria.right.none" : "equilibria.right");
        }
        if (missing.get(0).at() == 0) {
            return tutor.wrong("equilibria.missedZero");
        }
        return missing.size() == 1
                ? tutor.wrong("equilibria.missedOne")
                : tutor.wrong("equilibria.missed", missing.size());
    }

    /** Half a unit in the last digit of a decimal. A formula is taken to be exact. */
    private static double rounding(Expr item) {
        if (!(item instanceof Num number) || item.isZero()) {
            return 0;
        }
        return number.value()
                .toDecimal()
                .map(BigDecimal::stripTrailingZeros)
                .map(digits ->
                        0.5000001 * Math.pow(10, -digits.scale() - Math.max(0, LEAST_DIGITS - digits.precision())))
                .orElse(0.0);
    }

    private boolean isExactZero(Expr item) {
        if (item.isZero()) {
            return exercise.line().valueAtZero() == 0;
        }
        Scope scope = exercise.scope();
        return Identities.at(scope.bind(exercise.f()), exercise.variable(), scope.bind(item))
                .filter(value -> Double.isFinite(scope.value(value)) && Identities.provedZero(value, scope))
                .isPresent();
    }

    private static Optional<Equilibrium> nearest(List<Equilibrium> points, double value, double allowance) {
        return points.stream()
                .filter(point -> Math.abs(point.at() - value) <= allowance)
                .min(Comparator.comparingDouble(point -> Math.abs(point.at() - value)));
    }

    /** One given twice, one that was not asked for, or one beyond the range that was searched. */
    private boolean isAnotherZero(double value, double allowance) {
        if (nearest(exercise.line().equilibria(), value, allowance).isPresent()) {
            return true;
        }
        double below = exercise.valueAt(exercise.f(), value - allowance);
        double above = exercise.valueAt(exercise.f(), value + allowance);
        return !exercise.line().chart().isComplete()
                && below * above < 0
                && Math.abs(exercise.valueAt(exercise.f(), value)) < Math.max(Math.abs(below), Math.abs(above));
    }

    private Feedback fault(Expr item, double value) {
        if (value < 0) {
            return tutor.wrong("equilibria.negative", item);
        }
        if (nearest(exercise.line().equilibria(), value, CLOSE * value).isPresent()) {
            return tutor.wrong("equilibria.close", item);
        }
        double rate = exercise.valueAt(exercise.f(), value);
        if (!Double.isFinite(rate)) {
            return tutor.wrong("equilibria.undefined", item);
        }
        if (rate == 0) {
            // Underflow, or a zero that the search missed: either way there is no counter-example to show.
            return tutor.undecided();
        }
        boolean turningPoint =
                Math.abs(exercise.valueAt(exercise.usualScheme().slope(), value)) < SAME * Math.abs(rate);
        return tutor.wrong(turningPoint ? "equilibria.turningPoint" : "equilibria.notZero", item, rate);
    }
}
