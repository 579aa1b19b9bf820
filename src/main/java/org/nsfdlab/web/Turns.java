package org.nsfdlab.web;

import java.time.Duration;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.nsfdlab.expr.Deadline;

/**
 * Shares the processors among requests, through a bounded queue. Cost is not known in advance, so a request starts as
 * cheap and becomes costly by running long. Costly work gives way to cheap work at every checkpoint, and never holds
 * the last processor.
 */
final class Turns {
    /** The server is full. */
    static final class BusyException extends RuntimeException {
        private static final long serialVersionUID = 1L;

        BusyException() {
            super(null, null, false, false);
        }
    }

    /**
     * The bounds of the queue.
     *
     * @param cheapFor how long a request may run before it counts as costly
     * @param longestWait for a processor, each time
     */
    record Limits(int processors, int mostWaiting, int mostCostly, Duration cheapFor, Duration longestWait) {
        static Limits forThisMachine() {
            int processors = Runtime.getRuntime().availableProcessors();
            return new Limits(processors, 400, 6 * processors, Duration.ofMillis(20), Duration.ofSeconds(3));
        }
    }

    private static final long SLICE_NANOS = 500_000;

    private final Limits limits;
    private final ReentrantLock lock = new ReentrantLock();
    private final PriorityQueue<Turn> waiting =
            new PriorityQueue<>(Comparator.comparingLong(Turn::rank).thenComparingLong(turn -> turn.ticket));
    private long tickets;
    private int running;
    private int costly;
    private int costlyRunning;

    Turns(Limits limits) {
        this.limits = limits;
    }

    /** Waits for a processor; the caller must close the turn. */
    Turn take() {
        lock.lock();
        try {
            if (waiting.size() >= limits.mostWaiting()) {
                throw new BusyException();
            }
            Turn turn = new Turn(tickets++);
            turn.acquire();
            return turn;
        } finally {
            lock.unlock();
        }
    }

    private void dispatch() {
        for (Turn next = waiting.peek(); next != null && running < limits.processors(); next = waiting.peek()) {
            if (next.isCostly && costlyRunning >= Math.max(1, limits.processors() - 1)) {
                return;
            }
            waiting.remove();
            running++;
            costlyRunning += next.isCostly ? 1 : 0;
            next.holdsProcessor = true;
            next.granted.signal();
        }
    }

    /** One request's claim on a processor. */
    final class Turn implements Deadline.Supervisor, AutoCloseable {
        private final long ticket;
        private final Condition granted = lock.newCondition();
        private boolean holdsProcessor;
        private boolean isCostly;
        private long sliceStart;
        private long usedNanos;

        private Turn(long ticket) {
            this.ticket = ticket;
        }

        /** Cheap work goes in order of arrival; costly work by how long it has run, to within a doubling. */
        private long rank() {
            return isCostly ? Long.SIZE - Long.numberOfLeadingZeros(usedNanos) : 0;
        }

        /** How long the request has had a processor. */
        Duration used() {
            return Duration.ofNanos(usedNanos);
        }

        @Override
        public void checkpoint(long nowNanos) {
            long cheapNanos = limits.cheapFor().toNanos();
            if (nowNanos - sliceStart < (isCostly ? SLICE_NANOS : cheapNanos - usedNanos)) {
                return;
            }
            lock.lock();
            try {
                release();
                if (!isCostly) {
                    becomeCostly();
                }
                acquire();
            } finally {
                lock.unlock();
            }
        }

        private void becomeCostly() {
            if (costly >= limits.mostCostly()) {
                dispatch();
                throw new BusyException();
            }
            costly++;
            isCostly = true;
        }

        @Override
        public void standAside(Runnable wait) {
            lock.lock();
            try {
                release();
                dispatch();
            } finally {
                lock.unlock();
            }
            wait.run();
            lock.lock();
            try {
                acquire();
            } finally {
                lock.unlock();
            }
        }

        private void acquire() {
            waiting.add(this);
            dispatch();
            long patience = limits.longestWait().toNanos();
            try {
                while (!holdsProcessor && patience > 0) {
                    patience = granted.awaitNanos(patience);
                }
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
            }
            if (!holdsProcessor) {
                waiting.remove(this);
                throw new BusyException();
            }
            sliceStart = System.nanoTime();
        }

        private void release() {
            if (holdsProcessor) {
                holdsProcessor = false;
                running--;
                costlyRunning -= isCostly ? 1 : 0;
                usedNanos += System.nanoTime() - sliceStart;
            }
        }

        @Override
        public void close() {
            lock.lock();
            try {
                release();
                costly -= isCostly ? 1 : 0;
                isCostly = false;
                dispatch();
            } finally {
                lock.unlock();
            }
        }
    }
}
