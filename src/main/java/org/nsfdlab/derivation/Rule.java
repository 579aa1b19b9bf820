package org.nsfdlab.derivation;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** A way to write f = f⁺ + y·f⁻. */
public enum Rule {
    /** The first of the next four whose signs hold. */
    AUTO,
    TERMS,
    SHIFT,
    THEOREM,
    SMOOTH,
    /** Depends on the next equilibrium; for one equation only. */
    OPTIMAL,
    CUSTOM,
    /** f⁺ = f and f⁻ = 0, for an equation that is not positive itself. */
    PLAIN;

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static Optional<Rule> withId(String id) {
        return Arrays.stream(values()).filter(rule -> rule.id().equals(id)).findFirst();
    }
}
