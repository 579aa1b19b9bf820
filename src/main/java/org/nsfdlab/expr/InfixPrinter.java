package org.nsfdlab.expr;

import java.util.List;
import java.util.stream.Collectors;

/** Prints a formula on one line, as plain text or in a programming language. */
public final class InfixPrinter {
    /** How a language spells the parts of a formula. The defaults give the plain text of the JSON API. */
    public interface Dialect {
        default String name(String name) {
            return name;
        }

        /** From unsigned digits such as {@code 2}, {@code 0.5} or {@code 1e-9}. */
        default String number(String digits) {
            return digits;
        }

        default String pi() {
            return "pi";
        }

        /** Both operands arrive bracketed where they need to be, here and in {@link #quotient}. */
        default String power(String base, String exponent) {
            return base + "^" + exponent;
        }

        default String quotient(String above, String below) {
            return above + "/" + below;
        }

        default String squareRoot(String argument) {
            return "sqrt(" + argument + ")";
        }

        default String call(Builtin function, List<String> arguments) {
            return function.id() + "(" + String.join(", ", arguments) + ")";
        }
    }

    static final InfixPrinter PLAIN = new InfixPrinter(new Dialect() {});

    private final Dialect dialect;

    public InfixPrinter(Dialect dialect) {
        this.dialect = dialect;
    }

    public String print(Expr formula) {
        StringBuilder text = new StringBuilder();
        for (Expr term : formula.terms()) {
            Fraction written = Fraction.of(term);
            if (text.length() > 0) {
                text.append(written.negative() ? " - " : " + ");
            } else if (written.negative()) {
                text.append('-');
            }
            text.append(unsigned(written));
        }
        return text.toString();
    }

    private String unsigned(Fraction written) {
        String above = factors(written.above());
        if (written.below().isEmpty()) {
            return above;
        }
        String below = factors(written.below());
        return dialect.quotient(above, written.below().size() > 1 ? "(" + below + ")" : below);
    }

    private String factors(List<Expr> factors) {
        return factors.stream().map(this::factor).collect(Collectors.joining("*"));
    }

    private String factor(Expr factor) {
        if (factor instanceof Num number) {
            return dialect.number(number.digits().orElseThrow());
        }
        if (factor instanceof Sym symbol) {
            return dialect.name(symbol.name());
        }
        if (factor instanceof Pi) {
            return dialect.pi();
        }
        if (factor instanceof Call call) {
            return dialect.call(
                    call.function(), call.children().stream().map(this::print).toList());
        }
        if (!(factor instanceof Power)) {
            return "(" + print(factor) + ")";
        }
        return factor.exponent() instanceof Num power && power.value().equals(Rational.HALF)
                ? dialect.squareRoot(print(factor.base()))
                : dialect.power(operand(factor.base()), operand(factor.exponent()));
    }

    private String operand(Expr operand) {
        boolean bare = Fraction.isSingleFactor(operand) && !(operand instanceof Power);
        return bare ? print(operand) : "(" + print(operand) + ")";
    }
}
