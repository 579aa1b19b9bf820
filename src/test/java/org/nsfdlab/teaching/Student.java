package org.nsfdlab.teaching;

import java.util.Objects;
import org.nsfdlab.derivation.ScalarDerivation;
import org.nsfdlab.lab.Lab;
import org.nsfdlab.lab.Query;

/** Fills in an exercise, as the query of its page would. */
record Student(Exercise exercise, Query answers) {
    private static final Lab LAB = new Lab();

    static Student given(String equation) {
        return new Student(
                new Exercise((ScalarDerivation) LAB.open(Query.of(equation)).derivation()), Query.EMPTY);
    }

    Student writes(String field, String answer) {
        return new Student(exercise, answers.with(field, answer));
    }

    Student sees(Stage... stages) {
        return new Student(exercise, Worksheet.showing(answers, stages));
    }

    Student splits(String plus, String minus) {
        return sees(Stage.EQUILIBRIA).writes("plus", plus).writes("minus", minus);
    }

    Worksheet sheet() {
        return Worksheet.mark(exercise, answers);
    }

    Task task(Stage stage) {
        return sheet().tasks().stream()
                .filter(task -> task.stage() == stage)
                .findFirst()
                .orElseThrow();
    }

    /** The grade, followed by the slip unless the answer is right: "PROVED" or "WRONG factorY". */
    String mark(Stage stage) {
        Feedback feedback = Objects.requireNonNull(task(stage).feedback(), "the answer was not judged");
        return feedback.grade()
                + (feedback.isRight() ? "" : " " + feedback.reason().replace(stage.id() + ".", ""));
    }
}
