package org.nsfdlab.expr;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value computed once, when first asked for. Work that was stopped at a deadline is tried again. */
public final class Lazy<T> implements Supplier<T> {
    private final Supplier<T> compute;
    private volatile @Nullable T value;

    public Lazy(Supplier<T> compute) {
        this.compute = compute;
    }

    @Override
    public T get() {
        T known = value;
        return known != null ? known : computeOnce();
    }

    private synchronized T computeOnce() {
        T known = value;
        if (known == null) {
            Deadline.check();
            known = compute.get();
            value = known;
        }
        return known;
    }
}
