package org.nsfdlab.model;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nsfdlab.algebra.Scope;
import org.nsfdlab.expr.Definition;
import org.nsfdlab.expr.Expr;
import org.nsfdlab.expr.Rational;

/**
 * The autonomous system yᵢ' = fᵢ(y); one equation is the case n = 1.
 *
 * @param variables the names of the yᵢ
 * @param rhs the fᵢ, in the variables and parameters alone
 * @param parameters the value of every other name, in the order in which to show them
 * @param helpers the abbreviations that the author defined, already written out in {@code rhs}
 * @param hasClock whether the last variable is time itself, added with t' = 1 because an equation mentions it
 */
public record Model(
        List<String> variables,
        List<Expr> rhs,
        Map<String, Rational> parameters,
        List<Definition> helpers,
        boolean hasClock) {

    public Model {
        if (variables.isEmpty() || variables.size() != rhs.size()) {
            throw new IllegalArgumentException("a model needs one right-hand side for each variable");
        }
        variables = List.copyOf(variables);
        rhs = List.copyOf(rhs);
        parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
        helpers = List.copyOf(helpers);
    }

    public int size() {
        return variables.size();
    }

    /** The variables that were typed: all but the clock. */
    public List<String> stateVariables() {
        return hasClock ? variables.subList(0, size() - 1) : variables;
    }

    public boolean uses(String name) {
        return variables.contains(name)
                || parameters.containsKey(name)
                || helpers.stream().anyMatch(helper -> helper.name().equals(name));
    }

    public Scope scope() {
        return new Scope(variables, parameters);
    }

    /** A fresh, changeable map of the parameters as doubles. */
    public Map<String, Double> parameterValues() {
        Map<String, Double> values = new HashMap<>();
        parameters.forEach((name, value) -> values.put(name, value.doubleValue()));
        return values;
    }
}
