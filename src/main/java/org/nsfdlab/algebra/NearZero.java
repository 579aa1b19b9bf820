package org.nsfdlab.algebra;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.nsfdlab.expr.Call;
import org.nsfdlab.expr.Evaluator;
import org.nsfdlab.expr.Expr;
import org.nsfdlab.expr.Num;
import org.nsfdlab.expr.Product;
import org.nsfdlab.expr.Rational;
import org.nsfdlab.expr.Sum;

/** The behaviour of formulas as one variable tends to 0, where they often read 0/0 or 0·∞. */
public final class NearZero {
    private static final Expr GAUSS_OFFSET = Expr.number(3).sqrt().over(6);
    private static final double[] LADDER = {1e-20, 1e-40, 1e-80, 1e-150, 1e-300};
    private static final int LARGEST_GUARDED = 2000;

    private final Scope scope;
    private final String variable;
    private final Expr y;

    public NearZero(Scope scope, String variable) {
        this.scope = scope;
        this.variable = variable;
        this.y = Expr.symbol(variable);
    }

    /** The same function, in a form that keeps its digits near 0 and takes its limit at 0. For running only. */
    public Expr runnable(Expr formula) {
        Expr guarded = guardQuotients(formula);
        if (!Double.isNaN(along(guarded, 1).applyAsDouble(0))) {
            return guarded;
        }
        double limit = limit(formula, 1);
        boolean sameOnTheWholeFace = limit == limit(formula, 0.37);
        if (!Double.isFinite(limit) || !sameOnTheWholeFace) {
            return guarded;
        }
        // Adding y keeps a NaN state a NaN.
        return Expr.where(
                y.abs(), guarded, Expr.decimal(Rational.ofDecimal(limit)).plus(y));
    }

    /** The value or limit at 0, with any other variables at typical values; NaN if there is none. */
    public double limit(Expr formula) {
        return limit(formula, 1);
    }

    /** The value at 0 as a formula, where it can be had by putting 0 in. */
    public Optional<Expr> atZero(Expr formula) {
        return Identities.at(withoutZeroPowers(formula), variable, Expr.ZERO);
    }

    /** Whether the formula tends to 0, whatever the other variables are. */
    public boolean vanishes(Expr formula) {
        Optional<Expr> exact = atZero(formula);
        if (exact.isPresent()) {
            return Identities.provedZero(exact.get(), scope);
        }
        return limit(formula) == 0 && limit(formula, 0.37) == 0;
    }

    /** Writes in the value of an exponent such as m, which decides what 0^m is. */
    private Expr withoutZeroPowers(Expr formula) {
        if (formula.base().mentions(variable) && !(formula.exponent() instanceof Num)) {
            return withoutZeroPowers(formula.base()).pow(scope.bind(formula.exponent()));
        }
        return formula.mapChildren(this::withoutZeroPowers);
    }

    private double limit(Expr formula, double others) {
        Expr guarded = guardQuotients(formula);
        DoubleUnaryOperator function = along(guarded, others);
        double direct = function.applyAsDouble(0);
        if (!Double.isNaN(direct)) {
            return direct;
        }
        // Guarded quotients that still cancel each other are all noise at tiny y, but they are smooth.
        double extrapolated = 2 * function.applyAsDouble(1e-5) - function.applyAsDouble(2e-5);
        double coarser = 2 * function.applyAsDouble(1e-4) - function.applyAsDouble(2e-4);
        boolean settled = Math.abs(extrapolated - coarser) < 1e-6 * Math.abs(extrapolated);
        return settled && !guarded.equals(formula) ? extrapolated : limitOnLadder(function);
    }

    private static double limitOnLadder(DoubleUnaryOperator function) {
        double before = Double.NaN;
        double last = Double.NaN;
        for (double point : LADDER) {
            double value = function.applyAsDouble(point);
            if (Double.isNaN(value)) {
                break;
            }
            before = last;
            last = value;
        }
        if (last == before || Math.abs(last - before) <= 1e-9 * Math.abs(last)) {
            return last;
        }
        if (Math.abs(last) < 1e-3 * Math.abs(before)) {
            return 0;
        }
        return last / before > 1.2 ? last * Double.POSITIVE_INFINITY : Double.NaN;
    }

    private DoubleUnaryOperator along(Expr formula, double others) {
        Evaluator evaluator = scope.compile(formula).evaluator();
        int own = scope.variables().indexOf(variable);
        double[] state = new double[scope.variables().size()];
        for (int i = 0; i < state.length; i++) {
            state[i] = others * (0.61 + 0.17 * i);
        }
        double[] value = new double[1];
        return at -> {
            state[own] = at;
            evaluator.evaluate(state, value);
            return value[0];
        };
    }

    /** In a product that reads 0/0, writes each vanishing factor N as y·(N/y), so that the powers of y cancel. */
    private Expr guardQuotients(Expr formula) {
        boolean divides = formula.contains(node -> node.exponent().hasMinusSign() && isZeroAtZero(node.base()));
        if (!divides || formula.size() > LARGEST_GUARDED) {
            return formula;
        }
        if (!(formula instanceof Product)) {
            Expr joined = overOneLine(formula, y);
            return joined instanceof Product ? guardQuotients(joined) : joined.mapChildren(this::guardQuotients);
        }
        List<Expr> factors = new ArrayList<>();
        for (Expr factor : formula.factors()) {
            Expr base = factor.base();
            boolean compound = base instanceof Sum || base instanceof Call;
            Optional<Expr> overY = compound && isZeroAtZero(base) ? overY(base) : Optional.empty();
            factors.add(overY.map(mean -> mean.pow(factor.exponent()).times(y.pow(factor.exponent())))
                    .orElseGet(() -> guardQuotients(factor)));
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
                && atZero(formula).filter(value -> scope.bind(value).isZero()).isPresent();
    }

    /** N(y)/y is the mean of N' over [0, y]; near 0, Gauss's two-point rule gives that with no cancellation. */
    private Optional<Expr> overY(Expr vanishing) {
        Expr slope = Calculus.derivative(vanishing, variable);
        DoubleUnaryOperator slopes = along(slope, 1);
        if (!Double.isFinite(slopes.applyAsDouble(0))) {
            return Optional.empty();
        }
        Expr half = Expr.number(Rational.HALF);
        Expr mean = slope.substitute(variable, half.minus(GAUSS_OFFSET).times(y))
                .plus(slope.substitute(variable, half.plus(GAUSS_OFFSET).times(y)))
                .over(2);
        Expr radius = Expr.decimal(Rational.of(10).pow(largestAccurateDecade(along(mean, 1), slopes)));
        return Optional.of(Expr.where(y.abs().minus(radius), vanishing.over(y), mean));
    }

    /** Simpson's rule errs by as much as Gauss's, the other way, so their agreement shows that both are exact. */
    private static int largestAccurateDecade(DoubleUnaryOperator gauss, DoubleUnaryOperator slopes) {
        int decade = -30;
        while (decade < 3) {
            double at = Math.pow(10, decade + 1);
            double first = slopes.applyAsDouble(0);
            double last = slopes.applyAsDouble(at);
            double simpson = (first + 4 * slopes.applyAsDouble(at / 2) + last) / 6;
            double noise = 1e-14 * Math.max(Math.abs(first), Math.abs(last)) + (first == 0 ? 1e-15 : 0);
            if (!(Math.abs(gauss.applyAsDouble(at) - simpson) <= noise)) {
                break;
            }
            decade++;
        }
        return decade;
    }
}
