package org.nsfdlab.lab;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import org.nsfdlab.numerics.Reference;

/** Recent reference solutions, so that moving the step does not solve the equation again. */
final class References {
    private static final int CAPACITY_BYTES = 16 << 20;

    /** The last step ends past the end time by an amount that varies with its size; this covers most such ends at once. */
    private static final double MARGIN = 1.125;

    private record Key(Query modelAndStart, double horizon) {}

    private final Cache<Key, Reference> recent = Caffeine.newBuilder()
            .maximumWeight(CAPACITY_BYTES)
            .weigher((Key key, Reference solution) -> solution.bytes() + Lab.weight(key.modelAndStart()))
            .executor(Runnable::run)
            .build();

    /** The result is the same whether or not it was remembered. */
    Reference upTo(double time, Experiment experiment) {
        double horizon = MARGIN * experiment.end();
        while (horizon < time) {
            horizon *= MARGIN * MARGIN;
        }
        Key key = new Key(Lab.modelAndStart(experiment.query()), horizon);
        Reference whole = recent.getIfPresent(key);
        if (whole == null) {
            whole = Reference.solve(experiment.derivation(), experiment.start(), horizon);
            if (whole.ending() != Reference.Ending.OUT_OF_WORK) {
                recent.put(key, whole);
            }
        }
        if (whole.end() >= time) {
            return whole.upTo(time);
        }
        // A model may be defined up to the end time exactly, which only a solver that aims there can reach.
        return whole.end() < 0.999 * time ? whole : Reference.solve(experiment.derivation(), experiment.start(), time);
    }
}
