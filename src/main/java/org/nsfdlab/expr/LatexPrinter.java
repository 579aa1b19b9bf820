package org.nsfdlab.expr;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Prints a formula as a lecturer would typeset it, using only commands of LaTeX with amsmath. */
public final class LatexPrinter {
    public static final LatexPrinter STANDARD = new LatexPrinter(Map.of());

    private static final Pattern STEM_AND_INDEX = Pattern.compile("([A-Za-z]+)(?:_([A-Za-z0-9]+)|([0-9]+))");
    private static final Pattern TALL = Pattern.compile("\\\\frac|\\\\sqrt|\\\\left");
    private static final String HAT = "_hat";
    private static final int LARGEST_RAISED_EXPONENT = 14;

    private final Map<String, String> spellings;

    private LatexPrinter(Map<String, String> spellings) {
        this.spellings = spellings;
    }

    /** A printer that writes these names as the given LaTeX, such as y as {@code y_{n}}. */
    public LatexPrinter spelling(Map<String, String> more) {
        Map<String, String> all = new HashMap<>(spellings);
        all.putAll(more);
        return new LatexPrinter(Map.copyOf(all));
    }

    public String name(String name) {
        String spelling = spellings.get(name);
        if (spelling != null) {
            return spelling;
        }
        if (name.endsWith(HAT)) {
            return "\\hat{" + name(name.substring(0, name.length() - HAT.length())) + "}";
        }
        Matcher parts = STEM_AND_INDEX.matcher(name);
        if (parts.matches() && (parts.group(1).length() == 1 || isGreek(parts.group(1)))) {
            return word(parts.group(1)) + "_{" + word(parts.group(parts.group(2) != null ? 2 : 3)) + "}";
        }
        return word(name);
    }

    private static boolean isGreek(String word) {
        return GreekLetters.NAMES.contains(word);
    }

    private static String word(String word) {
        if (isGreek(word)) {
            return word.equals("phi") || word.equals("epsilon") ? "\\var" + word : "\\" + word;
        }
        boolean plain = word.length() == 1 || word.chars().allMatch(Character::isDigit);
        return plain ? word : "\\mathit{" + word.replace("_", "\\_") + "}";
    }

    public String print(Expr formula) {
        return print(formula, false);
    }

    /** In an exponent or within a fraction, {@code flat} is set, and a fraction is written with a slash. */
    private String print(Expr formula, boolean flat) {
        StringBuilder text = new StringBuilder();
        for (Expr term : formula.terms()) {
            Fraction written = Fraction.of(term);
            if (text.length() > 0) {
                text.append(written.negative() ? " - " : " + ");
            } else if (written.negative()) {
                text.append('-');
            }
            text.append(unsigned(written, flat));
        }
        return text.toString();
    }

    /** The formula, in brackets if it could not stand as a factor. */
    public String printAsFactor(Expr formula) {
        return formula instanceof Sum || formula.hasMinusSign() ? bracket(print(formula)) : print(formula);
    }

    private String unsigned(Fraction written, boolean flat) {
        if (written.below().isEmpty()) {
            return factors(written.above(), flat);
        }
        if (flat) {
            String below = factors(written.below(), true);
            return factors(written.above(), true) + "/" + (written.below().size() > 1 ? bracket(below) : below);
        }
        return "\\frac{" + fractionPart(written.above()) + "}{" + fractionPart(written.below()) + "}";
    }

    private String fractionPart(List<Expr> factors) {
        return factors.size() == 1 ? print(factors.get(0), true) : factors(factors, true);
    }

    private String factors(List<Expr> factors, boolean flat) {
        StringBuilder text = new StringBuilder();
        String previous = "";
        for (Expr factor : factors) {
            String next = factor(factor, flat);
            if (!previous.isEmpty()) {
                boolean wordy = previous.startsWith("\\mathit") || next.startsWith("\\mathit");
                boolean numeric = Character.isDigit(next.charAt(0)) || previous.contains("\\times");
                text.append(numeric ? " \\cdot " : wordy ? " \\, " : " ");
            }
            text.append(next);
            previous = next;
        }
        return text.toString();
    }

    private String factor(Expr factor, boolean flat) {
        if (factor instanceof Num number) {
            return Decimals.latex(number.digits().orElseThrow());
        }
        if (factor instanceof Sym symbol) {
            return name(symbol.name());
        }
        if (factor instanceof Pi) {
            return "\\pi";
        }
        if (factor instanceof Call call) {
            return call(call, "", flat);
        }
        return factor instanceof Power ? power(factor, flat) : bracket(print(factor, flat));
    }

    private String power(Expr power, boolean flat) {
        Expr base = power.base();
        if (power.exponent() instanceof Num exponent && exponent.value().equals(Rational.HALF)) {
            return "\\sqrt{" + print(base, flat) + "}";
        }
        if (base instanceof Call call && call.function() == Builtin.EXP) {
            return print(power.exponent().times(call.argument()).exp(), flat);
        }
        String exponent = "^{" + print(power.exponent(), true) + "}";
        if (base instanceof Call call && isTrigonometric(call.function()) && power.exponent() instanceof Num) {
            return call(call, exponent, flat);
        }
        String text = print(base, flat);
        boolean bare = Fraction.isSingleFactor(base) && base.children().isEmpty() && !text.contains("^");
        return (bare ? text : bracket(text)) + exponent;
    }

    private static boolean isTrigonometric(Builtin function) {
        return switch (function) {
            case SIN, COS, TAN, SINH, COSH, TANH -> true;
            default -> false;
        };
    }

    private String call(Call call, String exponent, boolean flat) {
        if (call.function() == Builtin.EXP && !spellings.containsKey("e")) {
            if (call.argument().equals(Expr.ONE)) {
                return "\\mathrm{e}";
            }
            if (call.argument().size() <= LARGEST_RAISED_EXPONENT) {
                return "\\mathrm{e}^{" + print(call.argument(), true) + "}";
            }
        }
        String arguments =
                call.children().stream().map(child -> print(child, flat)).collect(Collectors.joining(", "));
        if (call.function() == Builtin.ABS) {
            return "\\left|" + arguments + "\\right|";
        }
        return operator(call.function()) + exponent + bracket(arguments);
    }

    private static String operator(Builtin function) {
        return switch (function) {
            case LOG -> "\\ln";
            case LOG10 -> "\\log_{10}";
            case ASIN, ACOS, ATAN -> "\\arc" + function.id().substring(1);
            case SIGN, EXPM1, WHERE -> "\\operatorname{" + function.id() + "}";
            default -> "\\" + function.id();
        };
    }

    private static String bracket(String inside) {
        return TALL.matcher(inside).find() ? "\\left(" + inside + "\\right)" : "(" + inside + ")";
    }
}
