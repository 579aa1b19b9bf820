package org.nsfdlab.export;

/** The languages that a {@link Script} can be written in. */
public enum Language {
    PYTHON("python.txt", "", 2),
    /** The common part of MATLAB and GNU Octave. */
    MATLAB("matlab.txt", " ...", 1),
    R("r.txt", "", 1);

    @SuppressWarnings("ImmutableEnumChecker") // A template never changes once it is read.
    private final Template template;

    private final String continuation;
    private final int blankLinesBetweenFunctions;

    Language(String resource, String continuation, int blankLinesBetweenFunctions) {
        this.template = new Template(resource);
        this.continuation = continuation;
        this.blankLinesBetweenFunctions = blankLinesBetweenFunctions;
    }

    Template template() {
        return template;
    }

    /** What ends a line whose statement goes on. */
    String continuation() {
        return continuation;
    }

    int blankLinesBetweenFunctions() {
        return blankLinesBetweenFunctions;
    }
}
