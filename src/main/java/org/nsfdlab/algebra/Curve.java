package org.nsfdlab.algebra;

import java.util.ArrayList;
import java.util.List;
import org.nsfdlab.expr.Evaluator;
import org.nsfdlab.expr.Expr;
import org.nsfdlab.expr.Num;
import org.nsfdlab.expr.Program;
import org.nsfdlab.expr.Rational;
import org.nsfdlab.expr.Sym;

/** A formula in one variable y &gt; 0 and its derivatives, as values and as bounds; each made when first needed. */
final class Curve {
    private static final int HIGHEST_ORDER = 4;
    private static final int LARGEST_DIFFERENTIATED = 300;

    private final String variable;
    private final List<Expr> derivatives = new ArrayList<>();
    private final List<Enclosure> enclosures = new ArrayList<>();
    private final List<Evaluator> evaluators = new ArrayList<>();
    private final Enclosure overHighestPower;

    /** The formula is first divided by the lowest power of y among its terms, which changes no sign. */
    Curve(Expr formula, String variable) {
        this.variable = variable;
        List<Rational> powers =
                formula.terms().stream().map(Curve::powerOfVariable).sorted().toList();
        derivatives.add(dividedBy(formula, powers.get(0)));
        overHighestPower = Enclosure.of(dividedBy(formula, powers.get(powers.size() - 1)), List.of(variable));
    }

    private static Rational powerOfVariable(Expr term) {
        return term.factors().stream()
                .filter(factor -> factor.base() instanceof Sym && factor.exponent() instanceof Num)
                .map(factor -> factor.exponent().coefficient().value())
                .findFirst()
                .orElse(Rational.ZERO);
    }

    private Expr dividedBy(Expr formula, Rational power) {
        Expr divisor = Expr.symbol(variable).pow(Expr.number(power));
        return Expr.sum(formula.terms().stream().map(term -> term.over(divisor)).toList());
    }

    private Expr derivative(int order) {
        while (derivatives.size() <= order) {
            derivatives.add(Calculus.derivative(derivatives.get(derivatives.size() - 1), variable));
        }
        return derivatives.get(order);
    }

    Interval bounds(int order, Interval box) {
        while (enclosures.size() <= order) {
            enclosures.add(Enclosure.of(derivative(enclosures.size()), List.of(variable)));
        }
        return enclosures.get(order).over(box);
    }

    double value(int order, double y) {
        while (evaluators.size() <= order) {
            evaluators.add(Program.over(List.of(variable))
                    .compile(List.of(derivative(evaluators.size())))
                    .evaluator());
        }
        return evaluators.get(order).evaluate(y);
    }

    /** The sign at a point, or 0 if rounding leaves it in doubt. */
    int sureSign(double y) {
        return bounds(0, Interval.at(y)).sign();
    }

    boolean changesSign(int order, double low, double high) {
        return Math.signum(value(order, low)) * Math.signum(value(order, high)) < 0;
    }

    /** Bisects a change of sign down to neighbouring doubles. */
    double crossing(int order, double from, double to) {
        double low = from;
        double high = to;
        boolean positiveAtLow = value(order, low) > 0;
        for (double middle = low + (high - low) / 2; middle > low && middle < high; middle = low + (high - low) / 2) {
            if ((value(order, middle) > 0) == positiveAtLow) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return Math.abs(value(order, low)) <= Math.abs(value(order, high)) ? low : high;
    }

    /**
     * Whether there is provably no zero in the box, its left end apart. By Taylor's theorem it is enough that one
     * derivative has a fixed sign on the box, and no lower one has the opposite sign at the left end.
     */
    boolean keepsItsSign(Interval box) {
        if (box.low() > 0 && overHighestPower.over(box).sign() != 0) {
            return true;
        }
        return staysOnSide(box, 1) || staysOnSide(box, -1);
    }

    private boolean staysOnSide(Interval box, int sign) {
        boolean strict = false;
        for (int order = 0; order <= HIGHEST_ORDER; order++) {
            Interval everywhere = bounds(order, box);
            if (everywhere.sign() == sign || (strict && everywhere.leans(sign))) {
                return true;
            }
            Interval atStart = bounds(order, Interval.at(box.low()));
            if (!everywhere.unbroken()
                    || !atStart.leans(sign)
                    || derivative(order).size() > LARGEST_DIFFERENTIATED) {
                return false;
            }
            strict |= atStart.sign() == sign;
        }
        return false;
    }
}
