package org.nsfdlab.derivation;

import org.nsfdlab.model.Model;

/** All the algebra for a model and the user's choices: done once, whatever the step and the start. */
public sealed interface Analysis permits ScalarAnalysis, SystemAnalysis {
    static Analysis of(Model model, Choices choices) {
        return model.size() == 1 ? new ScalarAnalysis(model, choices) : new SystemAnalysis(model, choices);
    }

    /** The start matters only for where equilibria are looked for: how far out, and at which conserved totals. */
    Derivation from(double... start);
}
