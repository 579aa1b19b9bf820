package org.nsfdlab.derivation;

import java.util.HashMap;
import java.util.Map;
import org.nsfdlab.expr.Expr;
import org.nsfdlab.expr.LatexPrinter;
import org.nsfdlab.expr.Sym;
import org.nsfdlab.model.Model;

/** The method's own symbols. Where the model uses one, the method's gives way: h becomes Δt, and β becomes β̂. */
public final class Symbols {
    private final Model model;
    private final LatexPrinter printer;

    public Symbols(Model model) {
        this.model = model;
        Map<String, String> spellings = new HashMap<>();
        if (step().equals("dt")) {
            spellings.put("dt", "\\Delta t");
        }
        if (model.uses("e")) {
            spellings.put("e", "e");
        }
        this.printer = LatexPrinter.STANDARD.spelling(spellings);
    }

    /** The name of the step size. */
    public String step() {
        return model.uses("h") ? name("dt") : "h";
    }

    /** A name like {@code usual} that the model does not use. */
    public String name(String usual) {
        String name = usual;
        while (model.uses(name)) {
            name += "_hat";
        }
        return name;
    }

    public Sym symbol(String usual) {
        return Expr.symbol(usual.equals("h") ? step() : name(usual));
    }

    public String latex(String usual) {
        if (usual.equals("n") && model.uses("n") && !model.uses("k")) {
            return "k";
        }
        return printer.print(symbol(usual));
    }

    public LatexPrinter printer() {
        return printer;
    }

    /** Prints each variable at step n. */
    public LatexPrinter printerAtStep() {
        Map<String, String> spellings = new HashMap<>();
        model.variables().forEach(variable -> spellings.put(variable, atStep(variable, 0)));
        return printer.spelling(spellings);
    }

    /** The variable at step n, or n + 1 for an offset of 1. */
    public String atStep(String variable, int offset) {
        String index = latex("n") + (offset == 0 ? "" : "+" + offset);
        String name = printer.name(variable);
        return name.contains("_{")
                ? name.substring(0, name.length() - 1) + "," + index + "}"
                : name + "_{" + index + "}";
    }
}
