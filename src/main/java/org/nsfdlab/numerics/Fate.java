package org.nsfdlab.numerics;

import java.util.List;

/**
 * What a scheme does in the long run.
 *
 * @param state the last finite state
 * @param period of a cycle, else 0
 * @param steps how long it was run
 */
public record Fate(Kind kind, List<Double> state, int period, int steps) {
    /** The kinds of long-run behaviour. */
    public enum Kind {
        /** At rest where the true solution ends. */
        RIGHT_EQUILIBRIUM,
        /** At rest at an equilibrium that the true solution does not tend to. */
        WRONG_EQUILIBRIUM,
        /** At rest at an equilibrium, and where the true solution ends is not known. */
        SOME_EQUILIBRIUM,
        /** At rest where f is not 0. */
        FALSE_FIXED_POINT,
        CYCLE,
        /** Still moving one way, or with shrinking swings. */
        UNSETTLED,
        NO_PATTERN,
        BLOW_UP,
        UNDEFINED,
        UNSOLVED
    }
}
