package org.nsfdlab.derivation;

import java.util.List;
import org.nsfdlab.algebra.Verdict;
import org.nsfdlab.derivation.Explanation.Line;
import org.nsfdlab.expr.Expr;

/**
 * One equation written as f = f⁺ + y·f⁻, with its three checks.
 *
 * @param working how the rule arrived at it
 */
public record Split(
        Rule rule, Expr plus, Expr minus, Verdict identity, Verdict plusSign, Verdict minusSign, List<Line> working) {

    public Verdict verdict() {
        return Verdict.all(List.of(identity, plusSign, minusSign))
                .provedBecause("The parts add up exactly, and both signs are proved.");
    }
}
