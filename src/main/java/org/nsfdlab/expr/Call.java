package org.nsfdlab.expr;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A built-in function applied to its arguments. */
public final class Call extends Expr {
    private final Builtin function;

    private Call(Builtin function, List<Expr> arguments) {
        super(
                List.copyOf(arguments),
                31 * arguments.hashCode() + function.name().hashCode());
        this.function = function;
    }

    static Expr of(Builtin function, List<Expr> arguments) {
        if (arguments.size() != function.arity()) {
            throw new IllegalArgumentException(function.id() + " takes " + function.arity() + " arguments");
        }
        Expr first = arguments.get(0);
        if (function == Builtin.LOG && first instanceof Call inner && inner.function == Builtin.EXP) {
            return inner.argument();
        }
        Optional<Expr> exact = first instanceof Num number ? exactValue(function, number, arguments) : Optional.empty();
        return exact.orElseGet(() -> new Call(function, arguments));
    }

    private static Optional<Expr> exactValue(Builtin function, Num x, List<Expr> arguments) {
        int sign = x.value().signum();
        if (sign == 0 && (function == Builtin.LOG || function == Builtin.LOG10)) {
            throw new ArithmeticException("the logarithm of zero");
        }
        return Optional.ofNullable(
                switch (function) {
                    case EXP, COS, COSH -> sign == 0 ? ONE : null;
                    case SIN, TAN, ASIN, ATAN, SINH, TANH, EXPM1 -> sign == 0 ? ZERO : null;
                    case LOG, LOG10, ACOS -> x.equals(ONE) ? ZERO : null;
                    case ABS -> sign < 0 ? x.negate() : x;
                    case SIGN -> number(sign);
                    case MIN, MAX ->
                        arguments.get(1) instanceof Num y
                                ? (x.value().compareTo(y.value()) < 0) == (function == Builtin.MIN) ? x : y
                                : null;
                    case WHERE -> arguments.get(sign > 0 ? 1 : 2);
                });
    }

    public Builtin function() {
        return function;
    }

    /** The first, and usually only, argument. */
    public Expr argument() {
        return children().get(0);
    }

    @Override
    public double evaluate(Map<String, Double> values) {
        double[] arguments = new double[3];
        for (int i = 0; i < function.arity(); i++) {
            arguments[i] = children().get(i).evaluate(values);
        }
        return function.apply(arguments[0], arguments[1], arguments[2]);
    }

    @Override
    Expr rebuild(List<Expr> newChildren) {
        return of(function, newChildren);
    }

    @Override
    boolean sameContent(Expr other) {
        return function == ((Call) other).function && super.sameContent(other);
    }
}
