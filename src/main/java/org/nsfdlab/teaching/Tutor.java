package org.nsfdlab.teaching;

import java.util.Map;
import org.nsfdlab.algebra.Status;
import org.nsfdlab.derivation.Phrasebook;
import org.nsfdlab.derivation.Prose;
import org.nsfdlab.derivation.Symbols;
import org.nsfdlab.expr.Decimals;
import org.nsfdlab.expr.Expr;
import org.nsfdlab.model.Model;

/** Words the questions and the feedback of {@code practice.txt} in the symbols of one model. */
final class Tutor {
    private static final Phrasebook PHRASES = Phrasebook.load(Tutor.class, "practice.txt");

    private final Symbols symbols;
    private final String variable;

    Tutor(Model model) {
        this.symbols = new Symbols(model);
        this.variable = model.variables().get(0);
    }

    /** Formulas and numbers become LaTeX; other arguments must be the product's own text. */
    String text(String key, Object... arguments) {
        return PHRASES.fill(
                key,
                slot -> Character.isDigit(slot.charAt(0)) ? show(arguments[Integer.parseInt(slot)]) : symbol(slot));
    }

    Prose prose(String key, Object... arguments) {
        return Prose.of(text(key, arguments));
    }

    Feedback feedback(Feedback.Grade grade, String key, Object... arguments) {
        return new Feedback(grade, key, prose(key, arguments));
    }

    Feedback wrong(String key, Object... arguments) {
        return feedback(Feedback.Grade.WRONG, key, arguments);
    }

    /** For an answer that no check has refuted. */
    Feedback passed(Status basis, String key, Object... arguments) {
        return basis.holds() ? feedback(Feedback.Grade.of(basis), key, arguments) : undecided();
    }

    Feedback undecided() {
        return feedback(Feedback.Grade.UNDECIDED, "undecided");
    }

    /** With the variable at step n, and the next value as a name of its own. */
    String atStep(Expr formula) {
        return symbols.printerAtStep()
                .spelling(Map.of(nextName(), symbols.atStep(variable, 1)))
                .print(formula);
    }

    /** What yₙ₊₁ is read as. */
    String nextName() {
        return symbols.name(variable + "_np1");
    }

    private String symbol(String slot) {
        return switch (slot) {
            case "y" -> "{" + symbols.printer().name(variable) + "}";
            case "now" -> symbols.atStep(variable, 0);
            case "next" -> symbols.atStep(variable, 1);
            case "typed y" -> variable;
            case "typed h" -> symbols.step();
            case "typed phi" -> symbols.name("phi");
            default -> "{" + symbols.latex(slot) + "}";
        };
    }

    private String show(Object argument) {
        if (argument instanceof Expr formula) {
            return symbols.printer().print(formula);
        }
        return argument instanceof Double number ? Decimals.latex(number, 5) : argument.toString();
    }
}
