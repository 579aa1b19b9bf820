package org.nsfdlab.algebra;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.nsfdlab.algebra.SignChart.Kind;
import org.nsfdlab.algebra.SignChart.Mark;
import org.nsfdlab.expr.Deadline;
import org.nsfdlab.expr.Expr;

/**
 * Finds the positive zeros of one formula by subdivision. Interval bounds show that a box has no zero, or exactly one;
 * the boxes that stay undecided are sampled, and the result then says that it may be incomplete.
 */
final class ZeroSearch {
    private static final int MAX_BOXES = 6000;
    private static final int MAX_WORK = 600_000;
    private static final double NARROWEST = 1e-11;
    /** Off centre, so that round numbers do not fall on the edge of a box. */
    private static final double SPLIT = 0.4871;

    record Result(List<Mark> zeros, boolean complete) {}

    private final Curve curve;
    private final int budget;
    private final List<Mark> zeros = new ArrayList<>();
    private final List<Interval> undecided = new ArrayList<>();

    ZeroSearch(Expr formula, String variable) {
        this.curve = new Curve(formula, variable);
        this.budget = Math.max(200, Math.min(MAX_BOXES, MAX_WORK / formula.size()));
    }

    /** Whether there is provably no zero beyond some moderate point. */
    boolean settlesDown() {
        for (double from = 10; from < 1e5; from *= 10) {
            if (curve.keepsItsSign(Interval.of(from, Double.POSITIVE_INFINITY))) {
                return true;
            }
        }
        return false;
    }

    Result upTo(double end) {
        // A little past the end, so that a zero exactly there is inside.
        Deque<Interval> boxes = new ArrayDeque<>(List.of(Interval.of(0, end * (1 + 1e-9))));
        for (int count = 0; count < budget && !boxes.isEmpty(); count++) {
            Deadline.check();
            Interval box = boxes.poll();
            if (!decide(box)) {
                split(box, boxes);
            }
        }
        undecided.addAll(boxes);
        undecided.sort(Comparator.comparingDouble(Interval::low));
        zeros.addAll(new ZeroSampling(curve).within(undecided));
        zeros.sort(Comparator.comparingDouble(Mark::at));
        List<Mark> distinct = new ArrayList<>();
        for (Mark zero : zeros) {
            if (distinct.isEmpty()
                    || zero.at() > distinct.get(distinct.size() - 1).at() * (1 + NARROWEST)) {
                distinct.add(zero);
            }
        }
        return new Result(distinct, undecided.isEmpty());
    }

    private boolean decide(Interval box) {
        Interval values = curve.bounds(0, box);
        if (values.isUndefined() || values.sign() != 0) {
            return true;
        }
        if (box.low() == 0 || Double.isInfinite(box.high())) {
            return curve.keepsItsSign(box);
        }
        if (!values.unbroken()) {
            return false;
        }
        Interval slopes = curve.bounds(1, box);
        if (slopes.sign() != 0) {
            return decideMonotone(box);
        }
        double middle = box.low() + box.width() / 2;
        Interval offsets = box.plus(Interval.at(-middle));
        return curve.bounds(0, Interval.at(middle)).plus(slopes.times(offsets)).sign() != 0;
    }

    private boolean decideMonotone(Interval box) {
        int first = curve.sureSign(box.low());
        int last = curve.sureSign(box.high());
        if (first * last < 0) {
            zeros.add(new Mark(curve.crossing(0, box.low(), box.high()), Kind.SIMPLE_ZERO));
        }
        return first * last != 0;
    }

    private void split(Interval box, Deque<Interval> boxes) {
        double low = box.low();
        double high = box.high();
        boolean outOfRange = high < SignChart.SMALLEST_SEARCHED || low > SignChart.LARGEST_SEARCHED;
        if (outOfRange || box.width() < NARROWEST * low || isLostInRounding(box)) {
            undecided.add(box);
            return;
        }
        double cut;
        if (Double.isInfinite(high)) {
            cut = low == 0 ? 1 / SPLIT : 5 * low / SPLIT;
        } else if (low == 0) {
            cut = high * SPLIT / 5;
        } else {
            cut = high > 4 * low ? Math.sqrt(low * high) : low + SPLIT * box.width();
        }
        boxes.add(Interval.of(low, cut));
        boxes.add(Interval.of(cut, high));
    }

    private boolean isLostInRounding(Interval box) {
        return box.low() > 0
                && box.high() < 4 * box.low()
                && curve.sureSign(box.low()) == 0
                && curve.sureSign(box.high()) == 0
                && curve.sureSign(box.low() + SPLIT * box.width()) == 0
                && curve.bounds(0, box).unbroken();
    }
}
