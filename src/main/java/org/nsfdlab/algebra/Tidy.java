package org.nsfdlab.algebra;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.nsfdlab.expr.Call;
import org.nsfdlab.expr.Expr;
import org.nsfdlab.expr.Num;
import org.nsfdlab.expr.Power;
import org.nsfdlab.expr.Product;
import org.nsfdlab.expr.Sum;

/** Writes a formula as a lecturer would: the shortest of its given, collected and factored forms. */
public final class Tidy {
    private static final int LARGEST_TIDIED = 600;

    private final Scope scope;
    private final Arrangement arrangement;
    private final Factoring factoring;

    private Tidy(Scope scope) {
        this.scope = scope;
        this.arrangement = new Arrangement(scope);
        this.factoring = new Factoring(arrangement);
    }

    public static Expr of(Expr formula, Scope scope) {
        if (formula.children().isEmpty() || formula.size() > LARGEST_TIDIED) {
            return formula;
        }
        return new Tidy(scope).shortestForm(formula);
    }

    /** Whether the formula is too large for anything but being left as it is. */
    public static boolean isTooLarge(Expr formula) {
        return formula.size() > LARGEST_TIDIED || Expansion.of(formula).isEmpty();
    }

    /** Only reorders the terms and factors. */
    public static Expr arranged(Expr formula, Scope scope) {
        return new Arrangement(scope).arrange(formula);
    }

    /** −formula, with the sign taken into each term of a sum. */
    public static Expr negated(Expr formula) {
        return Expr.sum(formula.terms().stream().map(Expr::negate).toList());
    }

    /** One fraction with everything factored, whatever its length. */
    public static Optional<Expr> factored(Expr formula, Scope scope) {
        Tidy tidy = new Tidy(scope);
        return formula.size() > LARGEST_TIDIED
                ? Optional.empty()
                : Quotient.of(formula).map(tidy::factor);
    }

    private Expr shortestForm(Expr formula) {
        Expr split = splitPowers(formula, scope);
        List<Expr> forms = new ArrayList<>(List.of(formula));
        Expansion.of(split).ifPresent(sum -> {
            forms.add(collect(sum));
            forms.add(sum);
            forms.add(joinLikeFractions(sum));
        });
        Quotient.of(split).ifPresent(quotient -> {
            Expr factored = factor(quotient);
            forms.add(Expr.product(
                    factored.factors().stream().map(this::collectInside).toList()));
            forms.add(withOneBracket(factored));
        });
        boolean decimals = formula.contains(node -> node instanceof Num number
                && number.prefersDecimal()
                && !number.value().isInteger());
        return arrangement.arrange(forms.stream()
                .map(this::withRemovableSingularitiesWhole)
                .map(form -> decimals ? asDecimals(form) : form)
                .min(Comparator.comparingDouble(Tidy::length))
                .orElseThrow());
    }

    /** Fractions over powers of the same brackets become one, and the other terms stay apart from them. */
    private Expr joinLikeFractions(Expr sum) {
        Map<Set<Expr>, List<Expr>> groups = new LinkedHashMap<>();
        for (Expr term : sum.terms()) {
            Set<Expr> below = term.factors().stream()
                    .filter(factor ->
                            factor.base() instanceof Sum && factor.exponent().hasMinusSign())
                    .map(Expr::base)
                    .collect(Collectors.toSet());
            groups.computeIfAbsent(below, unused -> new ArrayList<>()).add(term);
        }
        List<Expr> parts = new ArrayList<>();
        groups.forEach((below, terms) -> {
            Expr group = Expr.sum(terms);
            boolean join = !below.isEmpty() && terms.size() > 1 && groups.size() > 1;
            parts.add(join ? Quotient.of(group).map(this::factor).orElse(group) : collect(group));
        });
        return Expr.sum(parts);
    }

    private Expr withRemovableSingularitiesWhole(Expr formula) {
        Expr whole = formula;
        for (String variable : scope.variables()) {
            whole = QuotientGuard.overOneLine(whole, Expr.symbol(variable));
        }
        return whole;
    }

    private Expr factor(Quotient quotient) {
        return factoring.fully(quotient.numerator()).over(factoring.fully(quotient.denominator()));
    }

    /** After cancelling, the brackets above the line multiplied out again: 1 − y², not (1 − y)(1 + y). */
    private Expr withOneBracket(Expr factored) {
        List<Expr> brackets = new ArrayList<>();
        List<Expr> others = new ArrayList<>();
        factored.factors().forEach(factor -> (Expansion.isBracket(factor) ? brackets : others).add(factor));
        return Expansion.of(Expr.product(brackets))
                .map(sum -> Expr.product(others).times(collect(sum)))
                .orElse(factored);
    }

    private Expr collectInside(Expr factor) {
        return factor.base() instanceof Sum && !scope.isConstant(factor)
                ? collect(factor.base()).pow(factor.exponent())
                : factor;
    }

    /** Terms with the same dependence on the variables, gathered under one coefficient. */
    private Expr collect(Expr sum) {
        List<Expr> terms = new ArrayList<>();
        SignedTerms.gather(sum.terms(), scope).forEach((varying, plain) -> {
            Expr gathered = factoring.commonFactor(plain);
            boolean shorter = length(gathered.times(varying)) <= length(plain.times(varying));
            boolean allMinus =
                    !(varying instanceof Num) && plain.terms().stream().allMatch(Expr::hasMinusSign);
            terms.add((shorter || allMinus ? gathered : plain).times(varying));
        });
        return Expr.sum(terms);
    }

    /** The product of a term's factors that mention a variable. */
    public static Expr varyingPart(Expr term, Scope scope) {
        return Expr.product(term.factors().stream()
                .filter(factor -> !scope.isConstant(factor))
                .toList());
    }

    static Expr constantPart(Expr term, Scope scope) {
        return Expr.product(term.factors().stream().filter(scope::isConstant).toList());
    }

    /** (y/K)^m as y^m/K^m where the constants are positive, and exponents multiplied out, so that powers merge. */
    static Expr splitPowers(Expr formula, Scope scope) {
        Expr inner = formula.mapChildren(child -> splitPowers(child, scope));
        if (!(inner instanceof Power)) {
            return inner;
        }
        Expr exponent = Expansion.of(inner.exponent()).orElse(inner.exponent());
        Expr varying = varyingPart(inner.base(), scope);
        Expr constant = constantPart(inner.base(), scope);
        boolean separable = inner.base() instanceof Product
                && constant.symbols().stream().allMatch(scope::isParameter)
                && constant.factors().stream().allMatch(factor -> scope.value(factor.base()) > 0);
        if (!separable) {
            return inner.base().pow(exponent);
        }
        Expr result = varying.pow(exponent);
        for (Expr factor : constant.factors()) {
            Expr power = factor.exponent().times(exponent);
            result = result.times(
                    constantPower(factor.base(), Expansion.of(power).orElse(power)));
        }
        return result;
    }

    /** (1/2)^m as 2^(−m), so that it merges with other powers of 2. */
    private static Expr constantPower(Expr base, Expr exponent) {
        boolean unitFraction = base instanceof Num number
                && !number.prefersDecimal()
                && number.value().numerator().equals(BigInteger.ONE);
        return unitFraction ? base.pow(-1).pow(negated(exponent)) : base.pow(exponent);
    }

    private static Expr asDecimals(Expr formula) {
        if (formula instanceof Num number) {
            return Expr.decimal(number.value());
        }
        if (formula instanceof Power) {
            return asDecimals(formula.base()).pow(formula.exponent());
        }
        return formula instanceof Call ? formula : formula.mapChildren(Tidy::asDecimals);
    }

    /** Roughly how much there is to read. */
    private static double length(Expr formula) {
        if (formula instanceof Num number) {
            return 1 + number.value().bitLength() / 12.0 + (number.value().isInteger() ? 0 : 0.4);
        }
        double length = formula instanceof Sum ? 0.5 * formula.children().size() : 0;
        for (Expr child : formula.children()) {
            boolean onlyASign = child instanceof Num number
                    && number.value().equals(Expr.ONE.value().negate());
            length += onlyASign ? 0.2 : length(child) + bracketLength(child);
        }
        return formula.children().isEmpty() || formula instanceof Call ? length + 1 : length;
    }

    /** A bracket that holds only minus signs reads badly. */
    private static double bracketLength(Expr part) {
        if (!(part instanceof Sum)) {
            return 0;
        }
        return part.terms().stream().allMatch(Expr::hasMinusSign) ? 2 : 0.6;
    }
}
