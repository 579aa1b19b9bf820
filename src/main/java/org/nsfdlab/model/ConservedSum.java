package org.nsfdlab.model;

import java.util.ArrayList;
import java.util.List;
import org.nsfdlab.expr.Expr;
import org.nsfdlab.expr.Rational;

/** A weighted sum of the variables that the differential equations keep exactly constant. */
public record ConservedSum(List<Rational> weights) {
    public ConservedSum {
        weights = List.copyOf(weights);
    }

    /** An independent set from which every linear conserved sum follows, with no negative weight where possible. */
    public static List<ConservedSum> of(Model model) {
        return new ConservedSumSearch(model).find();
    }

    public double total(double[] state) {
        double total = 0;
        for (int i = 0; i < state.length; i++) {
            total += weights.get(i).doubleValue() * state[i];
        }
        return total;
    }

    public Expr formula(Model model) {
        List<Expr> terms = new ArrayList<>();
        for (int i = 0; i < model.size(); i++) {
            terms.add(Expr.decimal(weights.get(i))
                    .times(Expr.symbol(model.variables().get(i))));
        }
        return Expr.sum(terms);
    }

    /** Whether every weight is 0 or 1. */
    public boolean isPlain() {
        return weights.stream().allMatch(weight -> weight.signum() == 0 || weight.equals(Rational.ONE));
    }
}
