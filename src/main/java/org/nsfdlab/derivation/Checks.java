package org.nsfdlab.derivation;

import org.nsfdlab.algebra.Verdict;

/**
 * The verdicts on a model and its scheme.
 *
 * @param invariance the differential equation keeps y ≥ 0
 * @param hyperbolic no equilibrium has a slope, or an eigenvalue's real part, of 0
 * @param representation f = f⁺ + y·f⁻, with f⁺ ≥ 0 and f⁻ ≤ 0
 * @param positivity for every step size, no iterate from y ≥ 0 is negative
 * @param stability for every step size, the fixed points are the equilibria, with the same local stability
 * @param order2 the scheme has order 2 or more
 */
public record Checks(
        Verdict invariance,
        Verdict hyperbolic,
        Verdict representation,
        Verdict positivity,
        Verdict stability,
        Verdict order2) {}
