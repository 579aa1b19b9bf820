package org.nsfdlab.expr;

import java.util.Set;

/** The spelled-out Greek names that LaTeX has a command for. */
public final class GreekLetters {
    public static final Set<String> NAMES = Set.of(("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda "
                    + "mu nu xi pi rho sigma tau upsilon phi chi psi omega "
                    + "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega")
            .split(" ", -1));

    private GreekLetters() {}
}
