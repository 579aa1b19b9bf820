package org.nsfdlab.expr;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A base raised to an exponent; quotients and roots are powers too. */
public final class Power extends Expr {
    private static final int MAX_FOLDED_BITS = 4096;
    private static final int MAX_FOLDED_ROOT = 12;

    Power(Expr base, Expr exponent) {
        super(List.of(base, exponent), 961 * base.hashCode() + 31 * exponent.hashCode() + 7);
    }

    static Expr of(Expr base, Expr exponent) {
        if (exponent.isZero() || base.equals(ONE)) {
            return ONE;
        }
        if (exponent.equals(ONE)) {
            return base;
        }
        // A numeric power of exp(u) stays a power, so that it cancels like any other.
        if (base instanceof Call call
                && call.function() == Builtin.EXP
                && (call.argument() instanceof Num || !(exponent instanceof Num))) {
            return exponent.times(call.argument()).exp();
        }
        if (!(exponent instanceof Num power)) {
            return new Power(base, exponent);
        }
        if (base instanceof Num number) {
            return fold(number, power.value()).orElseGet(() -> new Power(base, exponent));
        }
        if (power.value().isInteger() && base instanceof Product) {
            return base.mapChildren(factor -> of(factor, exponent));
        }
        if (power.value().isInteger() && base instanceof Power) {
            return of(base.base(), exponent.times(base.exponent()));
        }
        return new Power(base, exponent);
    }

    private static Optional<Expr> fold(Num base, Rational exponent) {
        Rational value = base.value();
        if (value.signum() == 0) {
            return Optional.of(number(value.pow(exponent.signum())));
        }
        if (exponent.abs().doubleValue() * value.bitLength() > MAX_FOLDED_BITS
                || exponent.denominator().compareTo(BigInteger.valueOf(MAX_FOLDED_ROOT)) > 0) {
            return Optional.empty();
        }
        return root(value, exponent.denominator().intValue())
                .map(root -> new Num(root.pow(exponent.numerator().intValue()), base.prefersDecimal()));
    }

    private static Optional<Rational> root(Rational value, int degree) {
        if (degree == 1) {
            return Optional.of(value);
        }
        if (value.signum() < 0 || value.bitLength() > Long.SIZE) {
            return Optional.empty();
        }
        Rational guess = Rational.of(
                Math.round(Math.pow(value.numerator().doubleValue(), 1.0 / degree)),
                Math.round(Math.pow(value.denominator().doubleValue(), 1.0 / degree)));
        return guess.pow(degree).equals(value) ? Optional.of(guess) : Optional.empty();
    }

    @Override
    public double evaluate(Map<String, Double> values) {
        return Math.pow(base().evaluate(values), exponent().evaluate(values));
    }

    @Override
    Expr rebuild(List<Expr> newChildren) {
        return of(newChildren.get(0), newChildren.get(1));
    }
}
