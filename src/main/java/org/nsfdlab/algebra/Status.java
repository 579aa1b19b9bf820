package org.nsfdlab.algebra;

import java.util.Locale;

/** How well a claim stands, from best to worst. */
public enum Status {
    /** Shown by structure, exact arithmetic or outward-rounded bounds. */
    PROVED,
    /** True wherever it was tried. */
    SAMPLED,
    UNKNOWN,
    /** There is a counter-example. */
    FAILS;

    public boolean holds() {
        return this == PROVED || this == SAMPLED;
    }

    public Status and(Status other) {
        return compareTo(other) >= 0 ? this : other;
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
