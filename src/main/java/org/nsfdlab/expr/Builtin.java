package org.nsfdlab.expr;

import java.util.Locale;

/** The functions that a formula can call. A square root is a power. */
public enum Builtin {
    EXP(1),
    LOG(1),
    LOG10(1),
    ABS(1),
    SIGN(1),
    SIN(1),
    COS(1),
    TAN(1),
    ASIN(1),
    ACOS(1),
    ATAN(1),
    SINH(1),
    COSH(1),
    TANH(1),
    MIN(2),
    MAX(2),
    /** e^x − 1 without cancellation. Only in formulas made for running, never in typed ones. */
    EXPM1(1),
    /** See {@link Expr#where}. Only in formulas made for running, never in typed ones. */
    WHERE(3);

    private final int arity;

    Builtin(int arity) {
        this.arity = arity;
    }

    public int arity() {
        return arity;
    }

    /** Whether the function has a corner or a jump. */
    public boolean hasCorner() {
        return this == ABS || this == SIGN || this == MIN || this == MAX || this == WHERE;
    }

    /** The name in plain formulas. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Arguments beyond the function's arity are ignored. */
    public double apply(double x, double y, double z) {
        return switch (this) {
            case EXP -> Math.exp(x);
            case LOG -> Math.log(x);
            case LOG10 -> Math.log10(x);
            case ABS -> Math.abs(x);
            case SIGN -> Math.signum(x);
            case SIN -> Math.sin(x);
            case COS -> Math.cos(x);
            case TAN -> Math.tan(x);
            case ASIN -> Math.asin(x);
            case ACOS -> Math.acos(x);
            case ATAN -> Math.atan(x);
            case SINH -> Math.sinh(x);
            case COSH -> Math.cosh(x);
            case TANH -> Math.tanh(x);
            case MIN -> Math.min(x, y);
            case MAX -> Math.max(x, y);
            case EXPM1 -> Math.expm1(x);
            case WHERE -> x > 0 ? y : z;
        };
    }
}
