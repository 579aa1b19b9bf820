package org.nsfdlab.expr;

import java.util.List;
import java.util.Map;

/** The constant π; Euler's number is {@code exp(1)}. */
public final class Pi extends Expr {
    Pi() {
        super(List.of(), 314_159);
    }

    @Override
    public double evaluate(Map<String, Double> values) {
        return Math.PI;
    }
}
