package org.nsfdlab.teaching;

import java.util.ArrayList;
import java.util.List;
import org.nsfdlab.derivation.Representation;
import org.nsfdlab.expr.Builtin;
import org.nsfdlab.expr.Evaluator;
import org.nsfdlab.expr.Expr;
import org.nsfdlab.expr.Program;
import org.nsfdlab.lab.Experiment;
import org.nsfdlab.model.VectorField;
import org.nsfdlab.numerics.ErrorMeter;
import org.nsfdlab.numerics.Grid;
import org.nsfdlab.numerics.Reference;

/** The paper's scheme for systems with its order condition as printed, φᵢ'' = (A·f)ᵢ − 2|fᵢ⁻|, and every β = 1. */
public final class PrintedSystemScheme {
    private PrintedSystemScheme() {}

    /** The order that its largest error shows between the experiment's first two convergence steps. */
    public static double observedOrder(Experiment experiment) {
        List<Grid> grids = experiment.convergenceGrids();
        Reference reference = experiment.reference(grids);
        Program step = step(experiment);
        double coarse = largestError(experiment, step, grids.get(0), reference);
        double fine = largestError(experiment, step, grids.get(1), reference);
        return Math.log(coarse / fine)
                / Math.log(grids.get(0).h() / grids.get(1).h());
    }

    private static Program step(Experiment experiment) {
        VectorField field = experiment.derivation().field();
        String stepName = experiment.derivation().symbols().step();
        Expr h = Expr.symbol(stepName);
        List<Expr> next = new ArrayList<>();
        for (int i = 0; i < field.size(); i++) {
            Representation used = experiment.derivation().representations().get(i);
            Expr printed = used.minus().times(2);
            for (int j = 0; j < field.size(); j++) {
                printed = printed.plus(field.derivative(i, j).times(field.formula(j)));
            }
            Expr phi = Expr.where(
                    printed.abs(), Expr.call(Builtin.EXPM1, h.times(printed)).over(printed), h);
            Expr y = Expr.symbol(field.model().variables().get(i));
            next.add(y.plus(phi.times(used.plus())).over(Expr.ONE.minus(phi.times(used.minus()))));
        }
        return field.scope().program().settings(stepName).compile(next);
    }

    private static double largestError(Experiment experiment, Program program, Grid grid, Reference reference) {
        Evaluator step = program.evaluator(grid.h());
        double[] state = experiment.start();
        ErrorMeter meter = new ErrorMeter(reference, grid, state.length);
        for (int n = 1; n <= grid.steps(); n++) {
            step.evaluate(state, state);
            meter.see(n, state);
        }
        return meter.largest();
    }
}
