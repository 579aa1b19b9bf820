package org.nsfdlab.derivation;

import java.util.ArrayList;
import java.util.List;

/** Sentences with formulas in them, for a page or a document to typeset. */
public record Prose(List<Part> parts) {
    public static final Prose NONE = new Prose(List.of());

    /** Plain text, or LaTeX if {@code math}. */
    public record Part(String text, boolean math) {}

    /** From text in which LaTeX stands between dollar signs. Never pass it what a user typed. */
    public static Prose of(String text) {
        List<Part> parts = new ArrayList<>();
        String[] pieces = text.split("\\$", -1);
        for (int i = 0; i < pieces.length; i++) {
            if (!pieces[i].isEmpty()) {
                parts.add(new Part(pieces[i], i % 2 == 1));
            }
        }
        return new Prose(List.copyOf(parts));
    }
}
