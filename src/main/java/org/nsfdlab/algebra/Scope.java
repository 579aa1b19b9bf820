package org.nsfdlab.algebra;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nsfdlab.expr.Decimals;
import org.nsfdlab.expr.Expr;
import org.nsfdlab.expr.Program;
import org.nsfdlab.expr.Rational;

/** What the names in a formula mean: variables that range over [0, ∞), and parameters with exact values. */
public final class Scope {
    private final List<String> variables;
    private final Map<String, Rational> parameters;
    private final List<String> parameterOrder;
    private final Map<String, Expr> exactValues = new HashMap<>();
    private final Map<String, Double> values = new HashMap<>();

    public Scope(List<String> variables, Map<String, Rational> parameters) {
        this.variables = List.copyOf(variables);
        this.parameters = parameters;
        this.parameterOrder = List.copyOf(parameters.keySet());
        parameters.forEach((name, value) -> {
            exactValues.put(name, Expr.decimal(value));
            values.put(name, value.doubleValue());
        });
    }

    public List<String> variables() {
        return variables;
    }

    /** The same scope with one more variable, placed last. */
    public Scope with(String variable) {
        List<String> more = new ArrayList<>(variables);
        more.add(variable);
        return new Scope(more, parameters);
    }

    public boolean isParameter(String name) {
        return values.containsKey(name);
    }

    public boolean isConstant(Expr formula) {
        return !formula.mentionsAny(variables);
    }

    /** The formula with each parameter replaced by its exact value; undefined everywhere if that divides by zero. */
    public Expr bind(Expr formula) {
        try {
            return exactValues.isEmpty() ? formula : formula.substitute(exactValues);
        } catch (ArithmeticException undefined) {
            return Expr.number(-1).sqrt();
        }
    }

    /** The value of a formula that mentions no variable. */
    public double value(Expr constant) {
        return constant.evaluate(values);
    }

    /** A program over the variables, with the parameters as constants. */
    public Program.Builder program() {
        return Program.over(variables).constants(values);
    }

    public Program compile(Expr... outputs) {
        return program().compile(List.of(outputs));
    }

    /** For example "S = 0.5, I = 2". */
    public String describe(List<Double> state) {
        return IntStream.range(0, state.size())
                .mapToObj(i -> variables.get(i) + " = " + Decimals.significant(state.get(i), 7))
                .collect(Collectors.joining(", "));
    }

    /** A name's place in a product: parameters, then names from elsewhere, then variables. */
    int rank(String name) {
        int parameter = parameterOrder.indexOf(name);
        return parameter >= 0 ? parameter : parameterOrder.size() + 1 + variables.indexOf(name);
    }
}
