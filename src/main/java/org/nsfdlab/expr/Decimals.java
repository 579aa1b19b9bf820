package org.nsfdlab.expr;

import java.math.BigDecimal;
import java.math.MathContext;

/** Floating-point numbers as people write them: no trailing zeros, and an exponent only when it helps. */
public final class Decimals {
    private static final int SMALLEST_PLAIN_EXPONENT = -4;
    private static final int LARGEST_PLAIN_EXPONENT = 6;

    private Decimals() {}

    /** For example {@code 0.8194}, {@code 1.397e-5} or {@code ∞}. */
    public static String significant(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "undefined" : value > 0 ? "∞" : "-∞";
        }
        return text(BigDecimal.valueOf(value).round(new MathContext(digits)));
    }

    /** Five significant digits, for sentences. */
    public static String brief(double value) {
        return significant(value, 5);
    }

    /** Text that reads back as exactly this double. */
    public static String exact(double value) {
        return significant(value, 17);
    }

    public static String latex(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "\\text{undefined}" : value > 0 ? "\\infty" : "-\\infty";
        }
        return latex(significant(value, digits));
    }

    static String latex(String decimal) {
        int e = decimal.indexOf('e');
        if (e < 0) {
            return decimal;
        }
        String mantissa = decimal.substring(0, e);
        String power = "10^{" + decimal.substring(e + 1) + "}";
        return mantissa.equals("1") ? power : mantissa + " \\times " + power;
    }

    static String text(BigDecimal value) {
        BigDecimal stripped = value.stripTrailingZeros();
        int exponent = stripped.precision() - stripped.scale() - 1;
        if (exponent >= SMALLEST_PLAIN_EXPONENT && exponent <= Math.max(LARGEST_PLAIN_EXPONENT, stripped.precision())) {
            return stripped.toPlainString();
        }
        return stripped.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }
}
