package org.nsfdlab.algebra;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.nsfdlab.expr.Call;
import org.nsfdlab.expr.Expr;
import org.nsfdlab.expr.Num;
import org.nsfdlab.expr.Pi;
import org.nsfdlab.expr.Product;
import org.nsfdlab.expr.Sum;
import org.nsfdlab.expr.Sym;

/** The order in which people write things: parameters before variables, and terms by degree, with no leading minus if it can be helped. */
final class Arrangement {
    private static final int LATE = 100_000;

    private final Scope scope;
    private final Comparator<Expr> factorOrder;
    private final Comparator<Expr> termOrder;

    Arrangement(Scope scope) {
        this.scope = scope;
        this.factorOrder = Comparator.comparingInt(this::place)
                .thenComparingInt(Expr::size)
                .thenComparingInt(Expr::hashCode);
        this.termOrder = Comparator.comparingDouble(this::degree)
                .thenComparing(term -> term instanceof Num)
                .thenComparingInt(this::firstName)
                .thenComparingInt(term -> term.withoutCoefficient().hashCode());
    }

    Expr arrange(Expr formula) {
        if (!(formula instanceof Sum) && !(formula instanceof Product)) {
            return formula instanceof Call ? formula : formula.mapChildren(this::arrange);
        }
        List<Expr> parts = new ArrayList<>();
        formula.children().forEach(child -> parts.add(arrange(child)));
        if (formula instanceof Product) {
            parts.sort(factorOrder);
            return Expr.product(parts);
        }
        parts.sort(termOrder);
        if (parts.get(0).hasMinusSign() && !parts.get(parts.size() - 1).hasMinusSign()) {
            Collections.reverse(parts);
        }
        return Expr.sum(parts);
    }

    /** The same answer for any order of the terms, and the opposite one for the negated sum. */
    boolean leadsWithMinus(Expr sum) {
        return sum.terms().stream().min(termOrder).orElseThrow().hasMinusSign();
    }

    private int place(Expr factor) {
        Expr base = factor.base();
        if (base instanceof Num || base instanceof Pi) {
            return base instanceof Num ? -2 : -1;
        }
        if (base instanceof Sym symbol) {
            return scope.rank(symbol.name()) + (scope.isConstant(base) ? 0 : 2 * LATE);
        }
        return scope.isConstant(base) ? LATE : base instanceof Call ? 4 * LATE : 3 * LATE;
    }

    private int firstName(Expr term) {
        return term.symbols().stream().mapToInt(scope::rank).min().orElse(LATE);
    }

    private double degree(Expr term) {
        double degree = 0;
        for (Expr factor : term.factors()) {
            if (!scope.isConstant(factor)) {
                boolean plain = factor.base() instanceof Sym && factor.exponent() instanceof Num;
                degree += plain ? scope.value(factor.exponent()) : LATE;
            }
        }
        return degree;
    }
}
