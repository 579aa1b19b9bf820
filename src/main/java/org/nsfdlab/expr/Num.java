package org.nsfdlab.expr;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** An exact number. Whether it prints as 0.5 or 1/2 follows what was typed, and plays no part in equality. */
public final class Num extends Expr {
    private final Rational value;
    private final boolean decimal;

    Num(Rational value, boolean decimal) {
        super(List.of(), value.hashCode());
        this.value = value;
        this.decimal = decimal;
    }

    public Rational value() {
        return value;
    }

    public boolean prefersDecimal() {
        return decimal;
    }

    Num add(Num other) {
        return new Num(value.plus(other.value), decimal || other.decimal);
    }

    Num multiply(Num other) {
        return new Num(value.times(other.value), decimal || other.decimal);
    }

    /** The digits, unless the number is to be written as a fraction. */
    Optional<String> digits() {
        return decimal || value.isInteger() ? value.toDecimal().map(Decimals::text) : Optional.empty();
    }

    @Override
    public double evaluate(Map<String, Double> values) {
        return value.doubleValue();
    }

    @Override
    boolean sameContent(Expr other) {
        return value.equals(((Num) other).value);
    }
}
