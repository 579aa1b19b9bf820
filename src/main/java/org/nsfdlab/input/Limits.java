package org.nsfdlab.input;

/** The most that the readers accept. */
final class Limits {
    static final int FIELD_LENGTH = 4_000;
    static final int NESTING = 100;
    static final int EQUATIONS = 12;
    static final int NAME_LENGTH = 64;

    /** Looking for near misses compares every name with every other, so it stops at this many. */
    static final int NAMES_WITH_HINTS = 40;

    /** Parts in all the formulas that writing out definitions produces, together. */
    static final int WRITTEN_OUT_SIZE = 50_000;

    /** Each level of typed nesting can add a sum, a product, a power and a call to the tree. */
    static final int WRITTEN_OUT_DEPTH = 4 * NESTING + 4;

    static final String TOO_DEEP =
            "Brackets, signs or powers are nested past the limit of " + NESTING + " levels. Write the formula flatter.";

    private Limits() {}
}
