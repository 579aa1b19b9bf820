package org.nsfdlab.input;

import java.util.List;
import org.nsfdlab.expr.Expr;

/** One typed formula, with a sentence for each guess made in reading it. */
public record Formula(Expr value, List<String> notices) {
    public Formula {
        notices = List.copyOf(notices);
    }
}
