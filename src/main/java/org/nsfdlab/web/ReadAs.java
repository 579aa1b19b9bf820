package org.nsfdlab.web;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.nsfdlab.derivation.Symbols;
import org.nsfdlab.expr.Expr;
import org.nsfdlab.expr.LatexPrinter;
import org.nsfdlab.model.Model;

/** A model as it was read, in LaTeX; {@code values} is empty if it has no parameters. */
record ReadAs(List<String> equations, String values) {
    static ReadAs of(Model model) {
        LatexPrinter printer = new Symbols(model).printer();
        List<String> equations = new ArrayList<>();
        for (int i = 0; i < model.stateVariables().size(); i++) {
            equations.add(printer.name(model.variables().get(i)) + "' = "
                    + printer.print(model.rhs().get(i)));
        }
        String values = model.parameters().entrySet().stream()
                .map(entry -> printer.name(entry.getKey()) + " = " + printer.print(Expr.decimal(entry.getValue())))
                .collect(Collectors.joining(",\\quad "));
        return new ReadAs(equations, values);
    }
}
