package org.nsfdlab.expr;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** One term as it is written: a sign, the factors above the line, and those below it. */
record Fraction(boolean negative, List<Expr> above, List<Expr> below) {
    static Fraction of(Expr term) {
        List<Expr> above = new ArrayList<>();
        List<Expr> below = new ArrayList<>();
        for (Expr factor : term.factors()) {
            if (factor instanceof Num number) {
                placeNumber(number, above, below);
            } else if (factor.exponent().hasMinusSign()) {
                Expr positive = factor.exponent().negate();
                below.add(positive.equals(Expr.ONE) ? factor.base() : new Power(factor.base(), positive));
            } else {
                above.add(factor);
            }
        }
        return new Fraction(term.hasMinusSign(), above.isEmpty() ? List.of(Expr.ONE) : above, below);
    }

    private static void placeNumber(Num number, List<Expr> above, List<Expr> below) {
        Rational size = number.value().abs();
        if (size.equals(Rational.ONE)) {
            return;
        }
        if (size.isInteger() || (number.prefersDecimal() && size.toDecimal().isPresent())) {
            above.add(Expr.decimal(size));
            return;
        }
        Rational top = Rational.of(size.numerator());
        Rational bottom = Rational.of(size.denominator());
        if (number.prefersDecimal()
                && bottom.over(top).toDecimal().filter(Fraction::isShort).isPresent()) {
            // y/2.3 is held as 10y/23; give back what was typed.
            bottom = bottom.over(top);
            top = Rational.ONE;
        }
        if (!top.equals(Rational.ONE)) {
            above.add(Expr.decimal(top));
        }
        below.add(Expr.decimal(bottom));
    }

    /** Whether the formula prints as one unsigned factor, with no line. */
    static boolean isSingleFactor(Expr formula) {
        Fraction written = of(formula);
        return !(formula instanceof Sum) && !written.negative && written.below.isEmpty() && written.above.size() == 1;
    }

    private static boolean isShort(BigDecimal divisor) {
        return divisor.precision() <= 6;
    }
}
