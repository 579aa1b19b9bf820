package org.nsfdlab.numerics;

import java.util.ArrayList;
import java.util.List;
import org.nsfdlab.derivation.Derivation;

/** A scheme's errors at a sequence of step sizes, and the orders that they show. */
public record Convergence(Scheme scheme, List<Row> rows) {
    /** A value is NaN where the run or the reference did not reach the end, and a rate also in the first row. */
    public record Row(double h, double endError, double maxError, double endRate, double maxRate, long evaluations) {}

    /** The reference must be solved to the latest end among the grids. */
    public static Convergence of(
            Scheme scheme, Derivation derivation, double[] start, List<Grid> grids, Reference reference) {
        List<Row> rows = new ArrayList<>();
        Row before = new Row(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, 0);
        for (Grid grid : grids) {
            ErrorMeter meter = new ErrorMeter(reference, grid, start.length);
            Run run = Run.of(scheme, derivation, start, grid, meter);
            double end = run.isComplete() ? meter.latest() : Double.NaN;
            double max = run.isComplete() ? meter.largest() : Double.NaN;
            double refinement = Math.log(before.h() / grid.h());
            before = new Row(
                    grid.h(),
                    end,
                    max,
                    Math.log(before.endError() / end) / refinement,
                    Math.log(before.maxError() / max) / refinement,
                    run.evaluations());
            rows.add(before);
        }
        return new Convergence(scheme, List.copyOf(rows));
    }
}
