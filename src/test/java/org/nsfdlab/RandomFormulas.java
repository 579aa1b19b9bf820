package org.nsfdlab;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.nsfdlab.expr.Builtin;
import org.nsfdlab.expr.Expr;
import org.nsfdlab.expr.Rational;

/** Formulas in y for property tests. */
public final class RandomFormulas {
    private static final Expr Y = Expr.symbol("y");

    private RandomFormulas() {}

    /** Smooth for every y &gt; 0. */
    public static Arbitrary<Expr> smooth() {
        return grow(3, true);
    }

    public static Arbitrary<Expr> rational() {
        return grow(3, false);
    }

    private static Arbitrary<Expr> grow(int depth, boolean functions) {
        Arbitrary<Expr> number =
                Arbitraries.integers().between(-12, 12).filter(n -> n != 0).map(n -> Expr.number(Rational.of(n, 4)));
        Arbitrary<Expr> leaf =
                Arbitraries.oneOf(Arbitraries.just(Y), number, number.map(Y::times), number.map(Y::plus));
        if (depth == 0) {
            return leaf;
        }
        Arbitrary<Expr> part = grow(depth - 1, functions);
        Arbitrary<Expr> arithmetic = Combinators.combine(
                        part, part, Arbitraries.integers().between(0, 4))
                .as((first, second, operation) -> switch (operation) {
                    case 0 -> first.plus(second);
                    case 1 -> first.minus(second);
                    case 2 -> first.times(second);
                    case 3 -> first.over(Expr.ONE.plus(second.pow(2)));
                    default -> first.pow(2).plus(second);
                });
        Arbitrary<Expr> call =
                Combinators.combine(part, Arbitraries.integers().between(0, 6)).as(RandomFormulas::call);
        return Arbitraries.oneOf(
                functions ? List.of(leaf, arithmetic, arithmetic, call) : List.of(leaf, arithmetic, arithmetic));
    }

    private static Expr call(Expr argument, int function) {
        Expr positive = Expr.ONE.plus(argument.pow(2));
        return switch (function) {
            case 0 -> argument.pow(2).negate().exp();
            case 1 -> Expr.call(Builtin.LOG, positive);
            case 2 -> positive.sqrt();
            case 3 -> Expr.call(Builtin.SIN, argument);
            case 4 -> Expr.call(Builtin.COS, argument);
            case 5 -> Expr.call(Builtin.TANH, argument);
            default -> Expr.call(Builtin.ATAN, argument);
        };
    }
}
