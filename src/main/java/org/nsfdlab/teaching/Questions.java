package org.nsfdlab.teaching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.nsfdlab.derivation.Prose;
import org.nsfdlab.expr.Expr;
import org.nsfdlab.input.InputException;
import org.nsfdlab.lab.Query;
import org.nsfdlab.model.PhaseLine.Equilibrium;
import org.nsfdlab.model.Stability;

/** Poses the stages of an exercise, and reads what the student has entered for them. */
public final class Questions {
    static final String VERDICT = "verdict";

    private final Exercise exercise;
    private final Tutor tutor;
    private final Query answers;

    public Questions(Exercise exercise, Query answers) {
        this.exercise = exercise;
        this.tutor = exercise.tutor();
        this.answers = answers;
    }

    static String kindField(int index) {
        return "kind" + (index + 1);
    }

    public Task.Entry entry(Blank blank) {
        String typed = answers.get(blank.field());
        AnswerReader.Answer answer = null;
        InputException fault = null;
        try {
            answer = typed.isEmpty() ? null : new AnswerReader(exercise).read(blank, typed);
        } catch (InputException unreadable) {
            fault = unreadable;
        }
        return new Task.Entry(
                blank,
                tutor.prose("label." + blank.field()),
                tutor.text("help." + blank.field()),
                typed,
                answer,
                fault);
    }

    /** The formula in a blank, if there is one that can be read. */
    Optional<Expr> value(Blank blank) {
        return Optional.ofNullable(entry(blank).answer()).map(AnswerReader.Answer::value);
    }

    /** The kind of each equilibrium, and last the verdict on the scheme. */
    List<Task.Pick> picks(List<Equilibrium> points) {
        List<Task.Pick> picks = new ArrayList<>();
        for (int i = 0; i < points.size(); i++) {
            Prose label = tutor.prose("label.kind", exercise.name(points.get(i)));
            picks.add(pick(
                    kindField(i),
                    label,
                    StabilityJudge.KINDS.stream().map(Stability::id).toList()));
        }
        List<String> outcomes = Arrays.stream(StabilityJudge.Outcome.values())
                .map(StabilityJudge.Outcome::id)
                .toList();
        picks.add(pick(VERDICT, tutor.prose("label.verdict"), outcomes));
        return picks;
    }

    private Task.Pick pick(String field, Prose label, List<String> values) {
        return new Task.Pick(
                field,
                label,
                values.stream()
                        .map(value -> new Task.Option(value, tutor.prose("option." + value)))
                        .toList(),
                values.contains(answers.get(field)) ? answers.get(field) : "");
    }

    Prose question(Stage stage) {
        if (stage == Stage.EQUILIBRIA && exercise.asksForSome()) {
            return tutor.prose("question.equilibria.some", exercise.asked().size());
        }
        if (stage == Stage.EQUILIBRIA && exercise.line().isWindowed()) {
            return tutor.prose(
                    "question.equilibria.window", exercise.line().chart().searchedTo());
        }
        return tutor.prose("question." + stage.id());
    }

    String rule(Stage stage) {
        return stage == Stage.EQUILIBRIA ? "" : tutor.text("rule." + stage.id());
    }

    /** Where the equation breaks a hypothesis so that a stage has no answer, what stands in its place. */
    Optional<Prose> given(Stage stage) {
        if (stage == Stage.EQUILIBRIA && exercise.hasFlatStretch()) {
            return Optional.of(tutor.prose("given.flat"));
        }
        if (stage == Stage.EQUILIBRIA && exercise.isCrowded()) {
            return Optional.of(tutor.prose("given.crowded"));
        }
        if (stage == Stage.SPLIT && !exercise.isPositive()) {
            return Optional.of(tutor.prose("given.notPositive"));
        }
        if (stage == Stage.SPLIT
                && !exercise.usualScheme().representation().split().verdict().holds()) {
            return Optional.of(tutor.prose("given.noSplit"));
        }
        boolean nothingToTest = stage == Stage.STABILITY && exercise.asked().isEmpty() && !exercise.hasFlatStretch();
        return nothingToTest ? Optional.of(tutor.prose("given.noEquilibria")) : Optional.empty();
    }
}
