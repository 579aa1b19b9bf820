package org.nsfdlab.numerics;

import java.util.List;
import org.nsfdlab.derivation.Derivation;
import org.nsfdlab.numerics.Thinning.Point;

/** A run thinned for drawing, with its errors over every step; they are NaN if it or the reference ended early. */
public record Trace(Scheme scheme, Run run, List<Point> points, double endError, double maxError) {
    public static Trace of(Scheme scheme, Derivation derivation, double[] start, Grid grid, Reference reference) {
        Thinning thinning = new Thinning(grid.steps(), start.length);
        ErrorMeter meter = new ErrorMeter(reference, grid, start.length);
        Run run = Run.of(scheme, derivation, start, grid, (step, state) -> {
            thinning.see(step, state);
            meter.see(step, state);
        });
        return new Trace(
                scheme,
                run,
                thinning.points(),
                run.isComplete() ? meter.latest() : Double.NaN,
                run.isComplete() ? meter.largest() : Double.NaN);
    }

    public Point last() {
        return points.get(points.size() - 1);
    }
}
