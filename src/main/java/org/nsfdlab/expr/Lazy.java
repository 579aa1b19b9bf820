package org.nsfdlab.expr;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A value computed once, when first asked for. Other threads wait for it under their own deadlines, and take the work
 * over if it fails.
 */
public final class Lazy<T> implements Supplier<T> {
    private static final Duration BETWEEN_DEADLINE_CHECKS = Duration.ofMillis(200);

    private final Supplier<T> compute;
    private final AtomicReference<@Nullable CountDownLatch> underWay = new AtomicReference<>();
    private volatile @Nullable T value;

    public Lazy(Supplier<T> compute) {
        this.compute = compute;
    }

    @Override
    public T get() {
        T known = value;
        while (known == null) {
            Deadline.check();
            CountDownLatch mine = new CountDownLatch(1);
            CountDownLatch other = underWay.compareAndExchange(null, mine);
            if (other == null) {
                computeOnce(mine);
            } else {
                Deadline.idle(() -> await(other));
            }
            known = value;
        }
        return known;
    }

    private void computeOnce(CountDownLatch done) {
        try {
            if (value == null) {
                value = compute.get();
            }
        } finally {
            underWay.set(null);
            done.countDown();
        }
    }

    private static void await(CountDownLatch done) {
        try {
            done.await(BETWEEN_DEADLINE_CHECKS.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new WorkLimitException("The work was interrupted. Try again.");
        }
    }
}
