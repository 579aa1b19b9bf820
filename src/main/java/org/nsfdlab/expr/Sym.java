package org.nsfdlab.expr;

import java.util.List;
import java.util.Map;

/** A variable or parameter. Names are ASCII identifiers, so they are safe in any output. */
public final class Sym extends Expr {

    private final String name;

    Sym(String name) {
        super(List.of(), name.hashCode());
        if (!isIdentifier(name)) {
            throw new IllegalArgumentException("not a name: " + name);
        }
        this.name = name;
    }

    private static boolean isIdentifier(String name) {
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (c > 'z' || !(Character.isLetter(c) || (i > 0 && (c == '_' || Character.isDigit(c))))) {
                return false;
            }
        }
        return !name.isEmpty();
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
