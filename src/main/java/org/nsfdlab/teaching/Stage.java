package org.nsfdlab.teaching;

import java.util.Locale;

/** The questions of an exercise, in order. Each builds on the answers to those before it. */
public enum Stage {
    EQUILIBRIA,
    SPLIT,
    UPDATE,
    DENOMINATOR,
    STABILITY;

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
