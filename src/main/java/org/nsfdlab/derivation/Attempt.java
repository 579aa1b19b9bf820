package org.nsfdlab.derivation;

import java.util.Optional;

/** What came of trying one rule: a split, or the reason why the rule does not apply. */
public record Attempt(Rule rule, Optional<Split> split, String obstacle) {
    static Attempt of(Split split) {
        return new Attempt(split.rule(), Optional.of(split), "");
    }

    static Attempt blocked(Rule rule, String obstacle) {
        return new Attempt(rule, Optional.empty(), obstacle);
    }

    /** The same, unless the split fails a check: that is an obstacle too. */
    Attempt ifSound() {
        return split.filter(found -> !found.verdict().holds())
                .map(found -> blocked(rule, found.verdict().reason()))
                .orElse(this);
    }
}
