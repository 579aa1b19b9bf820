package org.nsfdlab.derivation;

import java.util.ArrayList;
import java.util.List;
import org.nsfdlab.expr.Expr;
import org.nsfdlab.expr.Program;

/** Reads the intermediates of the very arithmetic that a scheme runs. */
final class StepProbe {
    private final Program program;

    StepProbe(ScalarScheme scheme) {
        List<Expr> outputs = new ArrayList<>(scheme.parts());
        outputs.addAll(scheme.step().next());
        this.program = scheme.step().probe(outputs);
    }

    StepValues at(double h, double y) {
        double[] out = new double[7];
        program.evaluator(h).evaluate(new double[] {y}, out);
        return new StepValues(y, out[0], out[1], out[2], out[3], out[4], out[5], out[6]);
    }
}
