package org.nsfdlab.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.nsfdlab.expr.Call;
import org.nsfdlab.expr.Expr;
import org.nsfdlab.expr.Product;
import org.nsfdlab.expr.Rational;
import org.nsfdlab.expr.Sum;

/** Rewrites quotients that read 0/0 as one variable tends to 0, so that they keep their digits there. */
final class QuotientGuard {
    private static final Expr GAUSS_OFFSET = Expr.number(3).sqrt().over(6);
    private static final int LARGEST_GUARDED = 2000;
    private static final double TINY = 1e-100;

    private final NearZero nearZero;
    private final Scope scope;
    private final String variable;
    private final Expr y;

    QuotientGuard(NearZero nearZero, Scope scope, String variable) {
        this.nearZero = nearZero;
        this.scope = scope;
        this.variable = variable;
        this.y = Expr.symbol(variable);
    }

    boolean isNeeded(Expr formula) {
        return formula.size() <= LARGEST_GUARDED
                && formula.contains(node -> node.exponent().hasMinusSign() && isZeroAtZero(node.base()));
    }

    /** In a product that reads 0/0, writes each vanishing factor N as y·(N/y), so that the powers of y cancel. */
    Expr apply(Expr formula) {
        if (!isNeeded(formula)) {
            return formula;
        }
        if (!(formula instanceof Product)) {
            Expr joined = overOneLine(formula, y);
            return joined instanceof Product ? apply(joined) : joined.mapChildren(this::apply);
        }
        List<Expr> factors = new ArrayList<>();
        for (Expr factor : formula.factors()) {
            Expr base = factor.base();
            boolean compound = base instanceof Sum || base instanceof Call;
            Optional<Expr> overY = compound && isZeroAtZero(base) ? overY(base) : Optional.empty();
            factors.add(overY.map(mean -> mean.pow(factor.exponent()).times(y.pow(factor.exponent())))
                    .orElseGet(() -> apply(factor)));
        }
        return Expr.product(factors);
    }

    /** 1/y − e^(−y)/y as (1 − e^(−y))/y: apart, the terms are huge near 0 and cancel. */
    static Expr overOneLine(Expr sum, Expr y) {
        Expr reciprocal = y.pow(-1);
        List<Expr> above = new ArrayList<>();
        List<Expr> others = new ArrayList<>();
        for (Expr term : sum.terms()) {
            if (term.factors().contains(reciprocal)) {
                above.add(term.times(y));
            } else {
                others.add(term);
            }
        }
        return above.size() < 2 ? sum : Expr.sum(others).plus(Expr.sum(above).over(y));
    }

    private boolean isZeroAtZero(Expr formula) {
        return formula.mentions(variable)
                && nearZero.atZero(formula)
                        .filter(value -> scope.bind(value).isZero())
                        .isPresent();
    }

    /**
     * N(y)/y is the mean of N' over [0, y], which Gauss's two-point rule gives with no cancellation. It is taken only
     * where it differs from the quotient by no more than the quotient's rounding, so it cannot miss a corner or a bump.
     */
    private Optional<Expr> overY(Expr vanishing) {
        Expr slope = Calculus.derivative(vanishing, variable);
        double rounding = roundingNearZero(vanishing);
        if (!Double.isFinite(nearZero.along(slope, 1).applyAsDouble(0)) || !Double.isFinite(rounding)) {
            return Optional.empty();
        }
        Expr half = Expr.number(Rational.HALF);
        if (rounding < TINY) {
            Expr beyond = y.abs().minus(Expr.decimal(Rational.ofDecimal(TINY)));
            return Optional.of(Expr.where(beyond, vanishing.over(y), slope.substitute(variable, half.times(y))));
        }
        Expr mean = slope.substitute(variable, half.minus(GAUSS_OFFSET).times(y))
                .plus(slope.substitute(variable, half.plus(GAUSS_OFFSET).times(y)))
                .over(2);
        Expr tolerance = Expr.powerOfTen((int) Math.ceil(Math.log10(rounding))).plus(roundingFromOthers(vanishing));
        Expr mismatch = vanishing.minus(y.times(mean)).abs();
        return Optional.of(Expr.where(tolerance.minus(mismatch), mean, vanishing.over(y)));
    }

    private double roundingNearZero(Expr formula) {
        Interval[] state =
                Arrays.stream(nearZero.typicalState(1)).mapToObj(Interval::at).toArray(Interval[]::new);
        state[scope.variables().indexOf(variable)] = Interval.at(TINY);
        return Enclosure.of(scope.bind(formula), scope.variables()).over(state).width();
    }

    /** Terms that cancel each other round in proportion to the other variables in them. */
    private Expr roundingFromOthers(Expr vanishing) {
        return Expr.powerOfTen(-15)
                .times(Expr.sum(vanishing.terms().stream()
                        .flatMap(term -> nearZero.atZero(term).stream())
                        .filter(term -> !scope.isConstant(term))
                        .map(Expr::abs)
                        .toList()));
    }
}
