package org.nsfdlab.teaching;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.nsfdlab.derivation.Symbols;
import org.nsfdlab.expr.Decimals;
import org.nsfdlab.expr.Expr;
import org.nsfdlab.expr.Sym;
import org.nsfdlab.lab.Query;
import org.nsfdlab.model.Model;

/** Turns a system into exercises: each of its equations, with the other variables held fixed as parameters. */
public final class SingleEquations {
    private SingleEquations() {}

    /** A variable is held at its start, or at 1 if that is not positive, so that its terms do not vanish. */
    public static List<Query> of(Model model, double[] start) {
        List<Query> singles = new ArrayList<>();
        for (int i = 0; i < model.stateVariables().size(); i++) {
            String own = model.variables().get(i);
            Map<String, String> values = new LinkedHashMap<>();
            model.parameters().forEach((name, value) -> values.put(name, value.toString()));
            Expr rhs = model.rhs().get(i);
            for (int other = 0; other < model.size(); other++) {
                String name = model.variables().get(other);
                if (other == model.stateVariables().size()) {
                    // Under its own name, the clock would be read as time again.
                    Sym held = new Symbols(model).symbol("tau");
                    rhs = rhs.substitute(name, held);
                    name = held.name();
                }
                values.put(name, start[other] > 0 ? Decimals.exact(start[other]) : "1");
            }
            values.remove(own);
            values.keySet().retainAll(rhs.symbols());
            String params = values.entrySet().stream()
                    .map(value -> value.getKey() + "=" + value.getValue())
                    .collect(Collectors.joining("; "));
            singles.add(Query.of(own + "' = " + rhs).with("params", params));
        }
        return singles;
    }
}
