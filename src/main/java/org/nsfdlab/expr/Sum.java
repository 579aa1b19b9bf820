package org.nsfdlab.expr;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Two or more unlike terms, none of them a sum. */
public final class Sum extends Expr {
    private Sum(List<Expr> terms) {
        super(List.copyOf(terms), unorderedHash(17, terms));
    }

    static Expr of(List<? extends Expr> parts) {
        Map<Expr, Num> coefficients = new LinkedHashMap<>();
        for (Expr part : parts) {
            for (Expr term : part.terms()) {
                if (!term.isZero()) {
                    coefficients.merge(term.withoutCoefficient(), term.coefficient(), Num::add);
                }
            }
        }
        List<Expr> terms = new ArrayList<>(coefficients.size());
        coefficients.forEach((rest, coefficient) -> {
            if (!coefficient.isZero()) {
                terms.add(rest instanceof Num ? coefficient : Product.ofMerged(coefficient, rest.factors()));
            }
        });
        if (terms.size() < 2) {
            return terms.isEmpty() ? ZERO : terms.get(0);
        }
        // 2(a + b) − (a + b) leaves a bare sum among the terms.
        return terms.stream().anyMatch(Sum.class::isInstance) ? of(terms) : new Sum(terms);
    }

    @Override
    public double evaluate(Map<String, Double> values) {
        double total = 0;
        for (Expr term : children()) {
            total += term.evaluate(values);
        }
        return total;
    }

    @Override
    Expr rebuild(List<Expr> newChildren) {
        return of(newChildren);
    }

    @Override
    boolean sameContent(Expr other) {
        return super.sameContent(other) || new HashSet<>(children()).containsAll(other.children());
    }
}
