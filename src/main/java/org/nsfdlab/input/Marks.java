package org.nsfdlab.input;

/** The characters beyond ASCII that remain once Unicode and LaTeX have been made plain. */
final class Marks {
    /** Has no width, and shows that a name ends: the edges of a Greek letter or of a LaTeX command. */
    static final char JOINT = '\u200b';

    static final char DOT_ABOVE = '\u0307';
    static final char FRACTION = '⅟';
    static final char OVER = '⌿';
    static final char ROOT = '√';
    static final char OPEN_BAR = '⟦';
    static final char CLOSE_BAR = '⟧';
    static final char RELATION = '≤';

    private Marks() {}

    static String jointed(String name) {
        return JOINT + name + JOINT;
    }

    static boolean isLetter(char c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
    }

    static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    static boolean isDigits(String text) {
        return !text.isEmpty() && text.chars().allMatch(c -> isDigit((char) c));
    }
}
