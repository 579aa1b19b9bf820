package org.nsfdlab.expr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nsfdlab.Fixtures;
import org.nsfdlab.algebra.SignChart;
import org.nsfdlab.algebra.Tidy;
import org.nsfdlab.lab.Experiment;
import org.nsfdlab.numerics.Grid;
import org.nsfdlab.numerics.Scheme;

class DeadlineTest {
    private static final Duration PASSED = Duration.ofNanos(-1);

    private static void assertStops(Supplier<?> work) {
        WorkLimitException stop = assertThrows(WorkLimitException.class, () -> Deadline.within(PASSED, work));
        assertTrue(stop.getMessage().contains("of work for one request"));
    }

    @Test
    void algebraRootFindingAndRunsAllStop() {
        Expr bracket = Fixtures.formula("(1 + y + y^2)^9 - 3y");
        Expr wave = Fixtures.formula("sin(y) - y/9");
        Experiment experiment = Fixtures.open("y' = -y");
        assertStops(() -> Tidy.of(bracket, Fixtures.Y));
        assertStops(() -> SignChart.of(bracket, Fixtures.Y, 10));
        assertStops(() -> SignChart.of(wave, Fixtures.Y, 10));
        assertStops(() -> experiment.run(Scheme.EULER, new Grid(0.1, 10), (step, state) -> {}));
    }

    @Test
    void anInnerLimitCannotExtendAnOuterOne() {
        assertStops(() -> Deadline.within(Duration.ofHours(1), new Lazy<>(() -> 1)));
        assertStops(() -> Deadline.withinOwnTime(Duration.ofHours(1), new Lazy<>(() -> 1)));
        assertThrows(WorkLimitException.class, () -> Deadline.withinOwnTime(PASSED, new Lazy<>(() -> 1)));
        assertEquals(1, new Lazy<>(() -> 1).get(), "the limit ends with its work");
    }

    @Test
    void aLazyValueIsComputedOnceAndRetriedAfterAFailure() {
        AtomicInteger calls = new AtomicInteger();
        Lazy<Integer> lazy = new Lazy<>(() -> {
            if (calls.incrementAndGet() == 1) {
                throw new WorkLimitException("late");
            }
            return 42;
        });
        assertThrows(WorkLimitException.class, lazy::get);
        assertTrue(IntStream.range(0, 200).parallel().allMatch(unused -> lazy.get() == 42));
        assertEquals(2, calls.get());
    }
}
