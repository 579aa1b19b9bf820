package org.nsfdlab.teaching;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nsfdlab.derivation.Prose;
import org.nsfdlab.input.InputException;

/**
 * One stage of an exercise, as it stands for one student.
 *
 * @param rule the general formula that the question refers to, in LaTeX, or empty
 * @param basis the earlier answers that it builds on, in LaTeX, or empty
 * @param solution there only if it was asked for, or if there is nothing to ask
 */
public record Task(
        Stage stage,
        State state,
        Prose title,
        Prose question,
        String rule,
        String basis,
        Prose hint,
        List<Entry> entries,
        List<Pick> picks,
        @Nullable Feedback feedback,
        @Nullable Solution solution) {

    /** How far the student has come with it. */
    public enum State {
        /** It waits for an earlier stage. */
        LOCKED,
        OPEN,
        SOLVED,
        /** The student asked to see the answer. */
        SHOWN,
        /** The equation leaves nothing to ask. */
        GIVEN;

        public boolean isSettled() {
            return this != LOCKED && this != OPEN;
        }
    }

    /** A blank with what was typed in it, which was either read or refused unless it is empty. */
    public record Entry(
            Blank blank,
            Prose label,
            String help,
            String typed,
            AnswerReader.@Nullable Answer answer,
            @Nullable InputException fault) {}

    /** A choice between fixed answers; {@code chosen} is empty until one of them is picked. */
    public record Pick(String field, Prose label, List<Option> options, String chosen) {}

    /** One of the answers of a {@link Pick}. */
    public record Option(String value, Prose label) {}

    /** Formulas in LaTeX, and a remark on them. */
    public record Solution(List<String> formulas, Prose remark) {}
}
