package org.nsfdlab.algebra;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.nsfdlab.algebra.SignChart.Stretch;
import org.nsfdlab.expr.Deadline;
import org.nsfdlab.expr.Decimals;
import org.nsfdlab.expr.Evaluator;
import org.nsfdlab.expr.Expr;
import org.nsfdlab.expr.Product;
import org.nsfdlab.expr.Sum;

/** Proves, samples or refutes that a formula keeps one sign wherever it is defined and no variable is negative. */
public final class Signs {
    private static final double REACH = 100;
    private static final Verdict BY_FACTORS = Verdict.proved("The signs of its factors show it.");

    private final Scope scope;

    public Signs(Scope scope) {
        this.scope = scope;
    }

    /** Whether the formula is zero or of this sign (1 or −1), as its structure alone shows. */
    public boolean evident(Expr formula, int sign) {
        return overOrthant(scope.bind(formula)).leans(sign);
    }

    /** Whether the structure alone shows that the formula is above zero. */
    public boolean evidentlyPositive(Expr formula) {
        return overOrthant(scope.bind(formula)).sign() > 0;
    }

    private Interval overOrthant(Expr bound) {
        Interval[] box = Collections.nCopies(scope.variables().size(), Interval.NON_NEGATIVE)
                .toArray(Interval[]::new);
        return Enclosure.of(bound, scope.variables()).over(box);
    }

    /** The formula's sign at one state, or 0 if it is zero, undefined, or within rounding of zero. */
    public int sureSign(Expr formula, double... state) {
        return sureSign(Enclosure.of(scope.bind(formula), scope.variables()), state);
    }

    private static int sureSign(Enclosure enclosure, double[] state) {
        Interval value =
                enclosure.over(Arrays.stream(state).mapToObj(Interval::at).toArray(Interval[]::new));
        return value.unbroken() ? value.sign() : 0;
    }

    /** Checks {@code formula} ≥ 0 for sign 1, or ≤ 0 for sign −1; {@code label} names it in the reason. */
    public Verdict check(String label, Expr formula, int sign) {
        String claim = label + (sign > 0 ? " ≥ 0" : " ≤ 0");
        Expr bound = scope.bind(formula);
        if (overOrthant(bound).leans(sign)) {
            return Verdict.proved("The signs of its parts show it.");
        }
        Optional<double[]> witness = counterExample(bound, sign);
        if (witness.isPresent()) {
            return refuted(label, bound, witness.get());
        }
        if (bound.symbols().size() == 1) {
            return checkByChart(label, claim, bound, sign);
        }
        if (provedInPieces(bound, sign) || provedAsQuotient(bound, sign)) {
            return BY_FACTORS;
        }
        return sampled(claim);
    }

    private Verdict checkByChart(String label, String claim, Expr bound, int sign) {
        SignChart chart = SignChart.of(bound, scope, REACH);
        int wrong = chart.stretches().indexOf(sign > 0 ? Stretch.NEGATIVE : Stretch.POSITIVE);
        if (wrong >= 0) {
            double[] state = new double[scope.variables().size()];
            Arrays.fill(state, chart.inside(wrong));
            boolean exact = chart.method() == SignChart.Method.ROOT_COUNTING;
            return exact || sureSign(bound, state) == -sign
                    ? refuted(label, bound, state)
                    : Verdict.unknown("Rounding hides whether " + claim + " at " + describe(state) + ".");
        }
        if (chart.isComplete()) {
            return Verdict.proved(
                    chart.method() == SignChart.Method.ROOT_COUNTING
                            ? "An exact count of its real roots shows it."
                            : "Interval bounds that reach to infinity show it.");
        }
        return provedInPieces(bound, sign) ? BY_FACTORS : sampled(claim);
    }

    private static Verdict sampled(String claim) {
        return Verdict.sampled(claim + " at every state tried, " + Samples.RANGE + ".");
    }

    private Verdict refuted(String label, Expr bound, double[] state) {
        double[] value = new double[1];
        scope.compile(bound).evaluator().evaluate(state, value);
        return Verdict.fails(
                label + " = " + Decimals.brief(value[0]) + " at " + describe(state) + ".", Samples.asList(state));
    }

    private String describe(double[] state) {
        return scope.describe(Samples.asList(state));
    }

    private Optional<double[]> counterExample(Expr bound, int sign) {
        Evaluator evaluator = scope.compile(bound).evaluator();
        Enclosure enclosure = Enclosure.of(bound, scope.variables());
        double[] value = new double[1];
        for (double[] state : Samples.states(scope.variables().size())) {
            Deadline.check();
            evaluator.evaluate(state, value);
            if (sign * value[0] < 0 && sureSign(enclosure, state) == -sign) {
                return Optional.of(state);
            }
        }
        return Optional.empty();
    }

    private boolean provedInPieces(Expr bound, int sign) {
        if (bound instanceof Sum) {
            return bound.terms().stream().allMatch(term -> proved(term, sign));
        }
        if (!(bound instanceof Product)) {
            return false;
        }
        int total = 1;
        for (Expr factor : bound.factors()) {
            total *= proved(factor, 1) ? 1 : proved(factor, -1) ? -1 : 0;
        }
        return total == sign;
    }

    private boolean proved(Expr bound, int sign) {
        return check("", bound, sign).status() == Status.PROVED;
    }

    private boolean provedAsQuotient(Expr bound, int sign) {
        Optional<Quotient> quotient = Quotient.of(bound);
        if (quotient.isEmpty()) {
            return false;
        }
        List<Expr> forms = List.of(
                quotient.get().numerator().times(quotient.get().denominator()),
                Tidy.factored(bound, scope).orElse(bound));
        return forms.stream().anyMatch(form -> overOrthant(form).leans(sign));
    }
}
