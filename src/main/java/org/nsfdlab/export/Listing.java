package org.nsfdlab.export;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.nsfdlab.derivation.Derivation;
import org.nsfdlab.derivation.Representation;
import org.nsfdlab.derivation.StepFormula;
import org.nsfdlab.expr.Definition;
import org.nsfdlab.expr.ExpMinusOne;
import org.nsfdlab.expr.Expr;
import org.nsfdlab.expr.Num;
import org.nsfdlab.expr.Sum;

/** A derivation's step as the assignments that a script makes, in any language, with nothing that it does not use. */
final class Listing {
    /** MATLAB reads at most 32 nested brackets and R 50; a level of a formula costs fewer than two. */
    private static final int TALLEST_FORMULA = 16;

    private final Set<String> names = new LinkedHashSet<>();
    private final Map<Expr, Expr> namedParts = new HashMap<>();
    private final List<Definition> assignments = new ArrayList<>();
    private final List<String> results = new ArrayList<>();
    private final Map<String, Double> constants = new LinkedHashMap<>();

    Listing(Derivation derivation) {
        StepFormula step = derivation.step();
        Set<String> constantNames =
                new LinkedHashSet<>(derivation.model().parameters().keySet());
        constantNames.addAll(new TreeSet<>(step.constants().keySet()));
        names.addAll(step.variables());
        names.addAll(constantNames);
        names.add(step.stepName());
        step.definitions().forEach(definition -> names.add(definition.name()));

        List<Definition> all = new ArrayList<>(step.definitions());
        for (int i = 0; i < step.variables().size(); i++) {
            results.add(freshName(step.variables().get(i) + "_next"));
            all.add(new Definition(results.get(i), step.next().get(i)));
        }
        if (hasPlainClock(derivation)) {
            all = withNumbersWrittenIn(all, neededFor(List.of(results.get(results.size() - 1)), all));
        }
        Set<String> needed = neededFor(results, all);
        for (Definition definition : all) {
            if (needed.contains(definition.name())) {
                Expr value = shallow(asComputed(definition.value()));
                assignments.add(new Definition(definition.name(), value));
            }
        }
        constantNames.retainAll(needed);
        constantNames.forEach(name -> constants.put(name, step.constants().get(name)));
    }

    /** Every name that may appear, the model's own first. */
    Set<String> names() {
        return Collections.unmodifiableSet(names);
    }

    /** The parameters in the model's order, and then any constant of the method. */
    Map<String, Double> constants() {
        return Collections.unmodifiableMap(constants);
    }

    /** Each uses only earlier ones. */
    List<Definition> assignments() {
        return Collections.unmodifiableList(assignments);
    }

    /** The names that hold the next state. */
    List<String> results() {
        return Collections.unmodifiableList(results);
    }

    private static boolean hasPlainClock(Derivation derivation) {
        if (!derivation.model().hasClock()) {
            return false;
        }
        Representation clock =
                derivation.representations().get(derivation.model().size() - 1);
        return clock.plus().equals(Expr.ONE) && clock.minus().isZero();
    }

    /** The clock's share of a step is mostly 0 and 1, and comes down to adding the step size. */
    private static List<Definition> withNumbersWrittenIn(List<Definition> all, Set<String> candidates) {
        Map<String, Expr> numbers = new HashMap<>();
        List<Definition> rest = new ArrayList<>();
        for (Definition definition : all) {
            Expr value = definition.value().substitute(numbers);
            if (value instanceof Num && candidates.contains(definition.name())) {
                numbers.put(definition.name(), value);
            } else {
                rest.add(new Definition(definition.name(), value));
            }
        }
        return rest;
    }

    private static Set<String> neededFor(List<String> wanted, List<Definition> all) {
        Set<String> needed = new HashSet<>(wanted);
        for (int i = all.size() - 1; i >= 0; i--) {
            if (needed.contains(all.get(i).name())) {
                needed.addAll(all.get(i).value().symbols());
            }
        }
        return needed;
    }

    /** With expm1 wherever the server's compiler puts it. */
    private static Expr asComputed(Expr formula) {
        return (formula instanceof Sum ? ExpMinusOne.introduce(formula) : formula).mapChildren(Listing::asComputed);
    }

    /** Gives the parts that lie too deep assignments of their own. */
    private Expr shallow(Expr formula) {
        if (height(formula) <= TALLEST_FORMULA) {
            return formula;
        }
        return formula.mapChildren(child -> {
            Expr part = shallow(child);
            return height(part) < TALLEST_FORMULA ? part : namedParts.computeIfAbsent(part, this::assignPart);
        });
    }

    private Expr assignPart(Expr part) {
        Definition named = new Definition(freshName("part" + (namedParts.size() + 1)), part);
        assignments.add(named);
        return named.symbol();
    }

    private static int height(Expr formula) {
        int tallest = 0;
        for (Expr child : formula.children()) {
            tallest = Math.max(tallest, height(child));
        }
        return tallest + 1;
    }

    private String freshName(String wanted) {
        String name = wanted;
        while (!names.add(name)) {
            name += "_";
        }
        return name;
    }
}
