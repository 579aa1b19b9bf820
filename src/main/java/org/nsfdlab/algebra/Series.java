package org.nsfdlab.algebra;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nsfdlab.expr.Builtin;
import org.nsfdlab.expr.Call;
import org.nsfdlab.expr.Expr;
import org.nsfdlab.expr.Power;
import org.nsfdlab.expr.Rational;
import org.nsfdlab.expr.Sum;
import org.nsfdlab.expr.Sym;

/** The first terms of a power series at 0: y^lead·(c₀ + c₁y + …), with c₀ ≠ 0. Cancellation makes it shorter. */
final class Series {
    private static final int TERMS = 10;
    private static final int FEWEST_USEFUL = 3;
    private static final int HIGHEST_LEAD = 100;
    private static final double ROUNDING = 1e-13;
    private static final Map<Builtin, List<Expr>> DERIVATIVES = new ConcurrentHashMap<>();

    private final int lead;
    private final double[] coefficients;

    private Series(int lead, double[] coefficients) {
        int zeros = 0;
        while (zeros < coefficients.length && coefficients[zeros] == 0) {
            zeros++;
        }
        this.lead = lead + zeros;
        this.coefficients = Arrays.copyOfRange(coefficients, zeros, coefficients.length);
    }

    /** Of a formula with one name in it. Empty if it has a corner, a logarithm or a root at 0, or too much cancels. */
    static Optional<Series> of(Expr formula) {
        return expand(formula)
                .filter(series -> series.coefficients.length >= FEWEST_USEFUL)
                .filter(series -> Arrays.stream(series.coefficients).allMatch(Double::isFinite));
    }

    /** From the right. */
    double limit() {
        return lead < 0 ? coefficients[0] * Double.POSITIVE_INFINITY : coefficient(0);
    }

    /** The sum of the sizes of the terms. */
    double magnitudeAt(double y) {
        return IntStream.range(lead, end()).mapToDouble(k -> termSize(k, y)).sum();
    }

    /** Whether the last terms are lost in rounding, so that those left out should be too. */
    boolean reaches(double y) {
        return termSize(end() - 1, y) + termSize(end() - 2, y) <= ROUNDING * magnitudeAt(y);
    }

    Expr polynomial(Expr y) {
        return Expr.sum(IntStream.range(lead, end())
                .mapToObj(k -> Expr.decimal(Rational.ofDecimal(coefficient(k))).times(y.pow(k)))
                .toList());
    }

    private double termSize(int power, double y) {
        return Math.abs(coefficient(power)) * Math.pow(y, power);
    }

    private int end() {
        return lead + coefficients.length;
    }

    private double coefficient(int power) {
        return power < lead ? 0 : coefficients[power - lead];
    }

    private static Series monomial(double coefficient, int power) {
        return new Series(power, Arrays.copyOf(new double[] {coefficient}, TERMS));
    }

    private static Optional<Series> expand(Expr formula) {
        if (formula.symbols().isEmpty()) {
            return Optional.of(monomial(formula.evaluate(Map.of()), 0));
        }
        if (formula instanceof Sym) {
            return Optional.of(monomial(1, 1));
        }
        if (formula instanceof Call call) {
            return call.function().hasCorner()
                    ? Optional.empty()
                    : expand(call.argument()).flatMap(argument -> argument.inside(call.function()));
        }
        if (formula instanceof Power) {
            return formula.exponent().symbols().isEmpty()
                    ? expand(formula.base())
                            .flatMap(base -> base.pow(formula.exponent().evaluate(Map.of())))
                    : Optional.empty();
        }
        Optional<Series> total = expand(formula.children().get(0));
        for (Expr child : formula.children().subList(1, formula.children().size())) {
            total = total.flatMap(
                    sofar -> expand(child).map(next -> formula instanceof Sum ? sofar.plus(next) : sofar.times(next)));
        }
        return total;
    }

    private Series plus(Series other) {
        int from = Math.min(lead, other.lead);
        double[] sum = new double[Math.min(end(), other.end()) - from];
        Arrays.setAll(sum, k -> total(coefficient(from + k), other.coefficient(from + k)));
        return new Series(from, sum);
    }

    private Series times(Series other) {
        double[] product = new double[Math.min(coefficients.length, other.coefficients.length)];
        Arrays.setAll(product, k -> total(0, k, i -> coefficients[i] * other.coefficients[k - i]));
        return new Series(lead + other.lead, product);
    }

    /** By J. C. P. Miller's recurrence. */
    private Optional<Series> pow(double exponent) {
        boolean whole = exponent == Math.rint(exponent);
        if (coefficients.length == 0 || (lead != 0 && !whole) || Math.abs(lead * exponent) > HIGHEST_LEAD) {
            return Optional.empty();
        }
        double[] power = new double[coefficients.length];
        Arrays.setAll(
                power,
                k -> k == 0
                        ? Math.pow(coefficients[0], exponent)
                        : total(1, k, i -> (i * (exponent + 1) - k) * coefficients[i] * power[k - i])
                                / (k * coefficients[0]));
        return Optional.of(new Series((int) (lead * exponent), power));
    }

    /** The function's Taylor series about this one's constant term, with the other terms put in. */
    private Optional<Series> inside(Builtin function) {
        if (lead < 0 || end() < 1) {
            return Optional.empty();
        }
        Map<String, Double> centre = Map.of("x", coefficient(0));
        Series offset = plus(monomial(-coefficient(0), 0));
        Series weighted = monomial(1, 0);
        Series total = monomial(0, 0);
        List<Expr> derivatives = DERIVATIVES.computeIfAbsent(function, Series::derivatives);
        for (int k = 0; k < TERMS; k++) {
            double derivative = derivatives.get(k).evaluate(centre);
            if (!Double.isFinite(derivative)) {
                return Optional.empty();
            }
            total = total.plus(weighted.times(monomial(derivative, 0)));
            weighted = weighted.times(offset).times(monomial(1.0 / (k + 1), 0));
        }
        return Optional.of(total);
    }

    private static List<Expr> derivatives(Builtin function) {
        return Stream.iterate(Expr.call(function, Expr.symbol("x")), lower -> {
                    Expr slope = Calculus.derivative(lower, "x");
                    return Expansion.of(slope).orElse(slope);
                })
                .limit(TERMS)
                .toList();
    }

    private static double total(int from, int to, IntToDoubleFunction term) {
        return total(IntStream.rangeClosed(from, to).mapToDouble(term).toArray());
    }

    /** Terms that cancel to within rounding give exactly 0. */
    private static double total(double... terms) {
        double sum = 0;
        double size = 0;
        for (double term : terms) {
            sum += term;
            size += Math.abs(term);
        }
        return Double.isFinite(size) && Math.abs(sum) <= ROUNDING * size ? 0 : sum;
    }
}
