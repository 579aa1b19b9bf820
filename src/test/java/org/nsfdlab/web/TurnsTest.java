package org.nsfdlab.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.nsfdlab.web.Turns.BusyException;
import org.nsfdlab.web.Turns.Limits;
import org.nsfdlab.web.Turns.Turn;

/** Time is passed in, or the wait is nil, so nothing here depends on speed. */
class TurnsTest {
    private static final Duration CHEAP = Duration.ofHours(1);

    private static Turns impatient(int processors, int mostCostly) {
        return new Turns(new Limits(processors, 10, mostCostly, CHEAP, Duration.ZERO));
    }

    private static void runLong(Turn turn) {
        turn.checkpoint(System.nanoTime() + 2 * CHEAP.toNanos());
    }

    @Test
    void aFullServerRefusesAndThenRecovers() {
        Turns turns = impatient(1, 1);
        Turn first = turns.take();
        assertThrows(BusyException.class, turns::take);
        first.close();
        turns.take().close();
    }

    @Test
    void costlyWorkNeverHoldsTheLastProcessor() {
        Turns turns = impatient(2, 5);
        runLong(turns.take());
        try (Turn second = turns.take()) {
            assertThrows(BusyException.class, () -> runLong(second));
        }
        turns.take().close();
    }

    @Test
    void withNoRoomForCostlyWorkOnlyModestWorkMayFinish() {
        Turns turns = impatient(8, 1);
        try (Turn first = turns.take();
                Turn second = turns.take()) {
            runLong(first);
            runLong(second);
            assertThrows(BusyException.class, () -> second.checkpoint(System.nanoTime() + 20 * CHEAP.toNanos()));
        }
        turns.take().checkpoint(System.nanoTime() + 20 * CHEAP.toNanos());
    }

    @Test
    void workThatOnlyWaitsFreesItsProcessor() {
        Turns turns = impatient(1, 1);
        turns.take().standAside(() -> turns.take().close());
        assertThrows(BusyException.class, turns::take);
    }

    @Test
    void costlyWorkGivesWayToCheapWork() throws InterruptedException {
        Turns turns = new Turns(new Limits(1, 10, 5, CHEAP, Duration.ofHours(1)));
        List<String> order = new CopyOnWriteArrayList<>();
        Thread cheap = new Thread(() -> {
            Turn turn = turns.take();
            order.add("cheap");
            turn.close();
        });
        try (Turn costly = turns.take()) {
            cheap.start();
            while (cheap.getState() != Thread.State.TIMED_WAITING) {
                Thread.onSpinWait();
            }
            runLong(costly);
            order.add("costly");
        }
        cheap.join();
        assertEquals(List.of("cheap", "costly"), order);
    }
}
