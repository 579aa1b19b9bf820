package org.nsfdlab;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.nsfdlab.algebra.Scope;
import org.nsfdlab.derivation.ScalarDerivation;
import org.nsfdlab.derivation.SystemDerivation;
import org.nsfdlab.expr.Expr;
import org.nsfdlab.input.FormulaReader;
import org.nsfdlab.lab.Experiment;
import org.nsfdlab.lab.Lab;
import org.nsfdlab.lab.Query;
import org.nsfdlab.numerics.Convergence;
import org.nsfdlab.numerics.Grid;
import org.nsfdlab.numerics.Scheme;

/** Short ways to get what the tests work on. Extra query fields are given as {@code "name=value"}. */
public final class Fixtures {
    public static final Scope Y = new Scope(List.of("y"), Map.of());
    public static final Lab LAB = new Lab();

    private Fixtures() {}

    public static Expr formula(String text) {
        return new FormulaReader(List.of("y", "x", "h", "a", "b", "m", "K", "mu"), List.of())
                .read("test", text)
                .value();
    }

    public static Query query(String equations, String... fields) {
        Query query = Query.of(equations);
        for (String field : fields) {
            String[] halves = field.split("=", 2);
            query = query.with(halves[0], halves[1]);
        }
        return query;
    }

    public static Experiment open(String equations, String... fields) {
        return LAB.open(query(equations, fields));
    }

    public static ScalarDerivation scalar(String equation, String... fields) {
        return (ScalarDerivation) open(equation, fields).derivation();
    }

    public static SystemDerivation system(String equations, String... fields) {
        return (SystemDerivation) open(equations, fields).derivation();
    }

    public static List<double[]> states(Experiment experiment, Scheme scheme, Grid grid) {
        List<double[]> states = new ArrayList<>();
        experiment.run(scheme, grid, (step, state) -> states.add(state.clone()));
        return states;
    }

    public static List<Convergence.Row> convergence(Experiment experiment, Scheme scheme, List<Grid> grids) {
        return Convergence.of(scheme, experiment.derivation(), experiment.start(), grids, experiment.reference(grids))
                .rows();
    }

    /** The second of two runs to the end time, with this many steps and twice as many. */
    public static Convergence.Row refined(Experiment experiment, Scheme scheme, int steps) {
        double h = experiment.end() / steps;
        return convergence(experiment, scheme, List.of(new Grid(h, steps), new Grid(h / 2, 2 * steps)))
                .get(1);
    }
}
