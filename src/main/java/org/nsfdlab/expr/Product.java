package org.nsfdlab.expr;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Two or more factors with different bases, of which only the first may be a number. */
public final class Product extends Expr {
    private Product(List<Expr> factors) {
        super(List.copyOf(factors), unorderedHash(31, factors));
    }

    static Expr of(List<? extends Expr> parts) {
        Num coefficient = ONE;
        Map<Expr, Expr> byBase = new LinkedHashMap<>();
        boolean merged = false;
        for (Expr part : parts) {
            for (Expr factor : part.factors()) {
                if (factor instanceof Num number) {
                    coefficient = coefficient.equals(ONE) ? number : coefficient.multiply(number);
                    continue;
                }
                Expr earlier = byBase.putIfAbsent(factor.base(), factor);
                if (earlier != null) {
                    byBase.put(factor.base(), mergePowers(earlier, factor, factor.base()));
                    merged = true;
                }
            }
        }
        if (coefficient.isZero()) {
            return ZERO;
        }
        List<Expr> factors = new ArrayList<>(byBase.size() + 1);
        for (Expr factor : byBase.values()) {
            factors.add(merged && factor instanceof Power ? factor.base().pow(factor.exponent()) : factor);
        }
        if (merged) {
            factors.add(coefficient);
            return of(factors);
        }
        return ofMerged(coefficient, factors);
    }

    /** Left unsimplified until every factor is in, so that it keeps its base. */
    private static Expr mergePowers(Expr first, Expr second, Expr base) {
        return new Power(base, first.exponent().plus(second.exponent()));
    }

    /** From factors that are already merged and hold no number. */
    static Expr ofMerged(Num coefficient, List<Expr> factors) {
        if (factors.isEmpty()) {
            return coefficient;
        }
        if (coefficient.equals(ONE)) {
            return factors.size() == 1 ? factors.get(0) : new Product(factors);
        }
        List<Expr> all = new ArrayList<>(factors.size() + 1);
        all.add(coefficient);
        all.addAll(factors);
        return new Product(all);
    }

    @Override
    public double evaluate(Map<String, Double> values) {
        double total = 1;
        for (Expr factor : children()) {
            total *= factor.evaluate(values);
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
