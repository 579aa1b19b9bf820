package org.nsfdlab.algebra;

import java.util.ArrayList;
import java.util.List;
import org.nsfdlab.algebra.SignChart.Kind;
import org.nsfdlab.algebra.SignChart.Mark;
import org.nsfdlab.expr.Deadline;

/** Looks for zeros where interval bounds could not decide: at changes of sign, and at turning points. */
final class ZeroSampling {
    private static final int SAMPLES = 2000;

    private final Curve curve;
    private final List<Mark> zeros = new ArrayList<>();

    ZeroSampling(Curve curve) {
        this.curve = curve;
    }

    /** The boxes must be in rising order. */
    List<Mark> within(List<Interval> boxes) {
        int perBox = Math.max(1, Math.min(64, SAMPLES / Math.max(1, boxes.size())));
        List<Double> run = new ArrayList<>();
        double end = -1;
        for (Interval box : boxes) {
            if (box.low() != end) {
                scan(run);
                run.clear();
            }
            end = box.high();
            double low = Math.max(box.low(), SignChart.SMALLEST_SEARCHED);
            double high = Math.min(box.high(), SignChart.LARGEST_SEARCHED);
            for (int i = run.isEmpty() ? 0 : 1; i <= perBox && low < high; i++) {
                run.add(low * Math.pow(high / low, (double) i / perBox));
            }
        }
        scan(run);
        return zeros;
    }

    /** Only points whose sign is beyond doubt count, so that rounding noise makes no zeros. */
    private void scan(List<Double> run) {
        if (run.isEmpty()) {
            return;
        }
        List<Double> points = new ArrayList<>(run);
        points.add(0, sureBeside(run.get(0), -1));
        points.add(sureBeside(run.get(run.size() - 1), 1));
        double previous = Double.NaN;
        for (double point : points) {
            Deadline.check();
            if (Double.isNaN(curve.value(0, point))) {
                previous = Double.NaN;
            } else if (curve.sureSign(point) != 0) {
                if (!Double.isNaN(previous)) {
                    between(previous, point);
                }
                previous = point;
            }
        }
    }

    private double sureBeside(double point, int side) {
        for (double offset = 1e-12; offset < 1e-2; offset *= 4) {
            if (curve.sureSign(point * (1 + side * offset)) != 0) {
                return point * (1 + side * offset);
            }
        }
        return point;
    }

    private void between(double low, double high) {
        if (curve.sureSign(low) != curve.sureSign(high)) {
            crossing(low, high);
        } else if (curve.changesSign(1, low, high)) {
            double turn = curve.crossing(1, low, high);
            Interval atTurn = curve.bounds(0, Interval.of(turn * (1 - 1e-15), turn * (1 + 1e-15)));
            if (atTurn.sign() == -curve.sureSign(low)) {
                crossing(low, turn);
                crossing(turn, high);
            } else if (atTurn.sign() == 0 && atTurn.unbroken()) {
                zeros.add(new Mark(turn, Kind.OTHER_ZERO));
            }
        }
    }

    private void crossing(double low, double high) {
        double at = curve.crossing(0, low, high);
        Interval around = Interval.of(sureBeside(at, -1), sureBeside(at, 1));
        if (!curve.bounds(0, around).unbroken()) {
            return;
        }
        if (curve.bounds(1, around).sign() != 0) {
            zeros.add(new Mark(at, Kind.SIMPLE_ZERO));
            return;
        }
        // A triple zero is lost in rounding, but it is a simple zero of the second derivative.
        boolean inflects = curve.changesSign(2, around.low(), around.high());
        zeros.add(new Mark(inflects ? curve.crossing(2, around.low(), around.high()) : at, Kind.OTHER_ZERO));
    }
}
