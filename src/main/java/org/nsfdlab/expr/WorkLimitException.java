package org.nsfdlab.expr;

/** Work was stopped at a limit of time or size. The message names the limit and a remedy. */
public final class WorkLimitException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public WorkLimitException(String message) {
        super(message, null, false, false);
    }
}
