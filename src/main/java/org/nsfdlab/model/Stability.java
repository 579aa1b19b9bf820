package org.nsfdlab.model;

import java.util.Locale;

/** How the differential equation behaves near an equilibrium. */
public enum Stability {
    STABLE,
    UNSTABLE,
    /** Attracts from one side and repels on the other. */
    SEMISTABLE,
    /** An eigenvalue lies on the imaginary axis, and none to its right. */
    UNDECIDED;

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
