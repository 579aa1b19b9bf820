package org.nsfdlab.teaching;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.nsfdlab.expr.Expr;
import org.nsfdlab.input.Formula;
import org.nsfdlab.input.FormulaReader;
import org.nsfdlab.input.InputException;
import org.nsfdlab.model.Model;

/** Reads typed answers, and says what they were read as. */
public final class AnswerReader {
    private static final Pattern NONE = Pattern.compile(
            "(?i)\\s*(?:(?:there (?:is|are) )?no(?:ne| equilibri(?:a|um))?|∅|\\{\\s*}|\\\\emptyset)\\.?\\s*");

    /**
     * An answer as it was read.
     *
     * @param values one formula, or any number of equilibria
     */
    public record Answer(List<Expr> values, String latex, List<String> notices) {
        Expr value() {
            return values.get(0);
        }
    }

    private final Exercise exercise;
    private final Tutor tutor;

    public AnswerReader(Exercise exercise) {
        this.exercise = exercise;
        this.tutor = exercise.tutor();
    }

    /** Throws {@link InputException} if the text cannot be read. */
    public Answer read(Blank blank, String text) {
        if (blank == Blank.EQUILIBRIA) {
            return list(text);
        }
        Formula formula = formula(blank, text);
        Object shown = blank == Blank.UPDATE ? tutor.atStep(formula.value()) : formula.value();
        return new Answer(List.of(formula.value()), tutor.text("read." + blank.field(), shown), formula.notices());
    }

    private Answer list(String text) {
        if (NONE.matcher(text).matches()) {
            return new Answer(List.of(), tutor.text("read.none"), List.of());
        }
        List<Formula> items = TypedList.items(text).stream()
                .map(item -> formula(Blank.EQUILIBRIA, item))
                .toList();
        if (items.isEmpty()) {
            throw new InputException(Blank.EQUILIBRIA.field(), tutor.text("unread.empty"));
        }
        List<Expr> values = items.stream().map(Formula::value).toList();
        return new Answer(
                values,
                values.stream()
                        .map(value -> tutor.text("read.equilibria", value))
                        .collect(Collectors.joining(",\\quad ")),
                items.stream()
                        .flatMap(item -> item.notices().stream())
                        .distinct()
                        .toList());
    }

    private Formula formula(Blank blank, String text) {
        Model model = exercise.model();
        List<String> names = new ArrayList<>(ownNames(blank));
        names.addAll(model.parameters().keySet());
        Formula formula = new FormulaReader(names, model.helpers()).read(blank.field(), text);
        if (!names.containsAll(formula.value().symbols())) {
            throw new InputException(blank.field(), tutor.text("unread.varies"));
        }
        Expr bound = exercise.scope().bind(formula.value());
        if (bound.symbols().isEmpty() && !Double.isFinite(bound.evaluate(Map.of()))) {
            throw new InputException(blank.field(), tutor.text("unread.infinite"));
        }
        return formula;
    }

    /** The update may also name the step and the next value, so that these slips get a hint and not a refusal. */
    private List<String> ownNames(Blank blank) {
        String y = exercise.variable();
        return switch (blank) {
            case EQUILIBRIA, WEIGHT -> List.of();
            case PLUS, MINUS -> List.of(y);
            case UPDATE -> List.of(y, name("phi"), name("beta"), name("alpha"), name("h"), tutor.nextName());
            case DENOMINATOR -> List.of(y, name("h"), name("beta"));
        };
    }

    private String name(String usual) {
        return exercise.symbol(usual).name();
    }
}
