package org.nsfdlab.input;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The names that have a meaning before any formula is parsed. */
final class Vocabulary {
    private final Set<String> variables;
    private final Set<String> declared;
    private final Set<String> functions;
    private final String time;
    private final boolean open;
    private final Map<String, String> byBareSpelling = new HashMap<>();

    private Vocabulary(
            Collection<String> variables,
            Collection<String> others,
            Collection<String> functions,
            String time,
            boolean open) {
        this.variables = new LinkedHashSet<>(variables);
        this.declared = new LinkedHashSet<>(variables);
        this.functions = Set.copyOf(functions);
        this.time = time;
        this.open = open;
        declared.addAll(others);
        declared.addAll(functions);
        declared.forEach(name -> byBareSpelling.putIfAbsent(name.replace("_", ""), name));
    }

    /** For a model, in which any other name is a new parameter. */
    static Vocabulary open(
            Collection<String> variables, Collection<String> defined, Collection<String> functions, String time) {
        return new Vocabulary(variables, defined, functions, time, true);
    }

    /** For a formula about a model, in which any other name is a mistake. */
    static Vocabulary closed(Collection<String> variables, Collection<String> others) {
        return new Vocabulary(variables, others, List.of(), "t", false);
    }

    /** With the parameters of a function, for reading its body. */
    Vocabulary including(Collection<String> parameters) {
        List<String> widened =
                Stream.concat(variables.stream(), parameters.stream()).toList();
        return new Vocabulary(widened, declared, functions, time, open);
    }

    boolean isOpen() {
        return open;
    }

    boolean isVariable(String name) {
        return variables.contains(name);
    }

    boolean isDeclared(String name) {
        return declared.contains(name);
    }

    boolean isFunction(String name) {
        return functions.contains(name);
    }

    /** The independent variable. */
    String time() {
        return time;
    }

    Set<String> declared() {
        return Collections.unmodifiableSet(declared);
    }

    /** The declared name that is this one, or differs only in underscores as k1 does from k_1. */
    Optional<String> respelled(String name) {
        return isDeclared(name) ? Optional.of(name) : Optional.ofNullable(byBareSpelling.get(name.replace("_", "")));
    }
}
