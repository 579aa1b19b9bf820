package org.nsfdlab.expr;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** A variable or parameter. Names are ASCII identifiers, so they are safe in any output. */
public final class Sym extends Expr {
    private static final Pattern IDENTIFIER = Pattern.compile("[A-Za-z][A-Za-z0-9_]*");

    private final String name;

    Sym(String name) {
        super(List.of(), name.hashCode());
        if (!IDENTIFIER.matcher(name).matches()) {
            throw new IllegalArgumentException("not a name: " + name);
        }
        this.name = name;
    }

    public String name() {
        return name;
    }

    @Override
    public double evaluate(Map<String, Double> values) {
        Double value = values.get(name);
        if (value == null) {
            throw new IllegalArgumentException("no value for " + name);
        }
        return value;
    }

    @Override
    boolean sameContent(Expr other) {
        return name.equals(((Sym) other).name);
    }
}
