package org.nsfdlab.input;

import java.util.List;

/**
 * One word, number or sign.
 *
 * @param text its plain spelling; that of a word has a {@link Marks#JOINT} wherever the typing shows that a name ends
 * @param start where it begins in the source
 * @param spaced whether a space comes before it
 */
record Token(Kind kind, String text, Source source, int start, int end, boolean spaced) {
    private static final String JOINT = String.valueOf(Marks.JOINT);

    boolean is(Kind other) {
        return kind == other;
    }

    boolean is(Kind other, String spelling) {
        return kind == other && text.equals(spelling);
    }

    /** A word taken as one name. */
    String name() {
        return text.replace(JOINT, "");
    }

    /** The stretches of a word between its joints: {@code beta} and {@code SI} for βSI. */
    List<String> parts() {
        return List.of(text.split(JOINT, -1));
    }

    /** Another token in the same place. */
    Token as(Kind newKind, String newText) {
        return new Token(newKind, newText, source, start, end, spaced);
    }

    /** Another token, standing for everything from this one to {@code last}. */
    Token through(Token last, Kind newKind, String newText) {
        return new Token(newKind, newText, source, start, Math.max(end, last.end), spaced);
    }

    Token unspaced() {
        return new Token(kind, text, source, start, end, false);
    }

    String quote() {
        return source.quote(start, end);
    }

    String quoteThrough(Token last) {
        return source.quote(start, last.end);
    }

    InputException error(String message) {
        return source.error(start, message);
    }

    InputException limit(String message) {
        return source.limit(start, message);
    }
}
