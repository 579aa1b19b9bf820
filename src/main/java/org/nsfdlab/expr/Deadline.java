package org.nsfdlab.expr;

import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A time limit on the current thread's work. Every loop whose length depends on the input calls {@link #check}. */
public final class Deadline {
    private static final ThreadLocal<@Nullable Deadline> CURRENT = new ThreadLocal<>();

    private final Duration allowed;
    private final long endNanos;

    private Deadline(Duration allowed) {
        this.allowed = allowed;
        this.endNanos = System.nanoTime() + allowed.toNanos();
    }

    /** Runs {@code work} under a limit. An enclosing limit that ends sooner stays in force. */
    public static <T> T within(Duration allowed, Supplier<T> work) {
        Deadline outer = CURRENT.get();
        Deadline inner = new Deadline(allowed);
        CURRENT.set(outer != null && outer.endNanos - inner.endNanos < 0 ? outer : inner);
        try {
            return work.get();
        } finally {
            CURRENT.set(outer);
        }
    }

    /** Throws {@link WorkLimitException} once the time is up; does nothing outside {@link #within}. */
    public static void check() {
        Deadline current = CURRENT.get();
        if (current != null && System.nanoTime() - current.endNanos > 0) {
            throw new WorkLimitException("This needs more than the limit of "
                    + Decimals.significant(current.allowed.toMillis() / 1000.0, 3)
                    + " s of work for one request. Simplify the model or take fewer steps.");
        }
    }
}
