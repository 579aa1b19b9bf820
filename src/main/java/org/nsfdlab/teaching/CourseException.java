package org.nsfdlab.teaching;

/** A mistake in a course file. The message starts with its line. */
public final class CourseException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    CourseException(int line, String mistake) {
        super("line " + line + ": " + mistake);
    }
}
