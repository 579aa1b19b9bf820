package org.nsfdlab.expr;

/** A named intermediate, which later formulas use by its name. */
public record Definition(String name, Expr value) {
    public Sym symbol() {
        return Expr.symbol(name);
    }
}
