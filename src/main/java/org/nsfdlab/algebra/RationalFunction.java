package org.nsfdlab.algebra;

import java.math.BigInteger;
import java.util.Optional;
import org.nsfdlab.expr.Expr;
import org.nsfdlab.expr.Num;
import org.nsfdlab.expr.Power;
import org.nsfdlab.expr.Product;
import org.nsfdlab.expr.Rational;
import org.nsfdlab.expr.Sum;
import org.nsfdlab.expr.Sym;

/** A ratio of polynomials in u, where the one variable is u to the power {@code root}: so √y − y counts too. */
record RationalFunction(Polynomial numerator, Polynomial denominator, int root) {
    private static final int MAX_DEGREE = 64;
    private static final int MAX_BITS = 1500;

    /** Empty if the formula, whose parameters have been bound, is not of this kind or is too large. */
    static Optional<RationalFunction> of(Expr formula) {
        BigInteger root = commonRoot(formula);
        return root.compareTo(BigInteger.valueOf(MAX_DEGREE)) > 0
                ? Optional.empty()
                : convert(formula, root.intValue());
    }

    private static BigInteger commonRoot(Expr formula) {
        if (formula.base() instanceof Sym && formula.exponent() instanceof Num power) {
            return power.value().denominator();
        }
        BigInteger root = BigInteger.ONE;
        for (Expr child : formula.children()) {
            BigInteger own = commonRoot(child);
            root = root.divide(root.gcd(own)).multiply(own);
        }
        return root;
    }

    private static Optional<RationalFunction> convert(Expr formula, int root) {
        if (formula instanceof Num number) {
            Rational value = number.value();
            return modest(Polynomial.constant(value.numerator()), Polynomial.constant(value.denominator()), root);
        }
        if (formula.base() instanceof Sym && formula.exponent() instanceof Num power) {
            return new RationalFunction(Polynomial.monomial(1), Polynomial.ONE, root)
                    .pow(power.value().times(Rational.of(root)));
        }
        if (formula instanceof Power && formula.exponent() instanceof Num power) {
            return convert(formula.base(), root).flatMap(base -> base.pow(power.value()));
        }
        if (!(formula instanceof Sum) && !(formula instanceof Product)) {
            return Optional.empty();
        }
        Optional<RationalFunction> total = convert(formula.children().get(0), root);
        for (Expr child : formula.children().subList(1, formula.children().size())) {
            total = total.flatMap(sofar -> convert(child, root)
                    .flatMap(next -> formula instanceof Sum ? sofar.plus(next) : sofar.times(next)));
        }
        return total;
    }

    private Optional<RationalFunction> plus(RationalFunction other) {
        if (denominator.equals(other.denominator)) {
            return modest(numerator.plus(other.numerator), denominator, root);
        }
        return modest(
                numerator.times(other.denominator).plus(other.numerator.times(denominator)),
                denominator.times(other.denominator),
                root);
    }

    private Optional<RationalFunction> times(RationalFunction other) {
        return modest(numerator.times(other.numerator), denominator.times(other.denominator), root);
    }

    private Optional<RationalFunction> pow(Rational exponent) {
        double count = exponent.abs().doubleValue();
        if (!exponent.isInteger() || count > MAX_DEGREE) {
            return Optional.empty();
        }
        RationalFunction base = exponent.signum() > 0 ? this : reciprocal();
        Optional<RationalFunction> result = modest(base.numerator, base.denominator, root);
        for (int i = 1; i < count; i++) {
            result = result.flatMap(base::times);
        }
        return result;
    }

    private RationalFunction reciprocal() {
        return new RationalFunction(/* numerator= */ denominator, /* denominator= */ numerator, root);
    }

    private static Optional<RationalFunction> modest(Polynomial numerator, Polynomial denominator, int root) {
        boolean fits = Math.max(numerator.degree(), denominator.degree()) <= MAX_DEGREE
                && Math.max(numerator.bitLength(), denominator.bitLength()) <= MAX_BITS
                && !denominator.isZero();
        return fits ? Optional.of(new RationalFunction(numerator, denominator, root)) : Optional.empty();
    }
}
