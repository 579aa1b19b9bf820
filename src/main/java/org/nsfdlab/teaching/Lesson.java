package org.nsfdlab.teaching;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.nsfdlab.derivation.Phrasebook;
import org.nsfdlab.derivation.Prose;
import org.nsfdlab.lab.Query;

/** The lessons, in order: the model that each runs, and its predict-then-reveal question. */
public enum Lesson {
    EULER(
            "cycles",
            List.of("settles", "cycles", "diverges"),
            query("eq", "y' = 2y - y^2", "y0", "0.5", "h", "0.25", "T", "10", "schemes", "euler,heun"),
            query("h", "1.25", "T", "40")),
    POSITIVITY(
            "overshoots",
            List.of("negative", "overshoots", "between"),
            query("eq", "y' = 1 - y^2", "y0", "3", "h", "0.25", "T", "4", "schemes", "nsfd,euler"),
            query("h", "2", "T", "12")),
    DENOMINATOR(
            "exact",
            List.of("ahead", "behind", "exact"),
            query("eq", "y' = 2y - y^2", "y0", "0.02", "h", "0.25", "T", "6", "schemes", "nsfd1,euler"),
            query("h", "2", "schemes", "nsfd,nsfd1")),
    ORDER(
            "first",
            List.of("exact", "second", "first"),
            query("eq", "y' = 2y - y^2", "beta", "1.25", "y0", "0.5", "h", "0.1", "T", "1", "schemes", "nsfd,euler"),
            query("phi", "(exp(2h) - 1)/2")),
    STABILITY(
            "cycles",
            List.of("settles", "cycles", "negative"),
            query("eq", "y' = 10/(1 + y^4) - y", "y0", "0.5", "h", "0.4", "T", "6", "schemes", "nsfd"),
            query("h", "3", "T", "60", "schemes", "nsfd,optimal")),
    SYSTEMS(
            "drifts",
            List.of("kept", "drifts", "negative"),
            query("eq", "S' = -3S I; I' = 3S I - I; R' = I", "y0", "S=0.99; I=0.01; R=0", "h", "0.1", "T", "12")
                    .with("schemes", "nsfd"),
            query("h", "1", "schemes", "nsfd,mprk22"));

    private static final Phrasebook PHRASES = Phrasebook.load(Lesson.class, "lessons.txt");

    private final String answer;

    @SuppressWarnings("ImmutableEnumChecker") // From List.of.
    private final List<String> predictions;

    @SuppressWarnings("ImmutableEnumChecker") // A query cannot be changed.
    private final Query opening;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Query changes;

    Lesson(String answer, List<String> predictions, Query opening, Query changes) {
        this.answer = answer;
        this.predictions = predictions;
        this.opening = opening;
        this.changes = changes;
    }

    private static Query query(String... namesAndValues) {
        Query query = Query.EMPTY;
        for (int i = 0; i < namesAndValues.length; i += 2) {
            query = query.with(namesAndValues[i], namesAndValues[i + 1]);
        }
        return query;
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** From 1. */
    public int number() {
        return List.of(values()).indexOf(this) + 1;
    }

    public Optional<Lesson> next() {
        return Arrays.stream(values()).skip(number()).findFirst();
    }

    /** The figure's settings before the question is answered. They do not give the answer away. */
    public Query opening() {
        return opening;
    }

    /** The settings that the question asks about. */
    public Query revealing() {
        Map<String, String> fields = new LinkedHashMap<>(opening.fields());
        fields.putAll(changes.fields());
        return new Query(fields);
    }

    public List<String> predictions() {
        return predictions;
    }

    /** The prediction that the computation bears out. */
    public String answer() {
        return answer;
    }

    public String title() {
        return text("title");
    }

    public String summary() {
        return text("summary");
    }

    public Prose question() {
        return Prose.of(text("question"));
    }

    public Prose label(String prediction) {
        return Prose.of(text("option." + prediction));
    }

    public Prose explanation() {
        return Prose.of(text("explanation"));
    }

    private String text(String part) {
        return PHRASES.fill(id() + "." + part, slot -> slot);
    }
}
