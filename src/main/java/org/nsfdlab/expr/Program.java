package org.nsfdlab.expr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Formulas compiled to a flat tape of instructions, with shared subexpressions computed once. A program is
 * immutable and may be shared; each thread takes its own {@link Evaluator}.
 */
public final class Program {
    private final Tape tape;
    private final Kernels kernels;
    private final double[] lastSettings;

    private Program(Tape tape, Kernels kernels, double... lastSettings) {
        this.tape = tape;
        this.kernels = kernels;
        this.lastSettings = lastSettings;
    }

    /** Starts a program whose inputs have these names, in this order. */
    public static Builder over(List<String> inputs) {
        return new Builder(inputs);
    }

    /** An evaluator for these values of the settings. What depends only on them is computed here, once. */
    public Evaluator evaluator(double... settings) {
        return new Evaluator(tape, kernels, followedByLast(settings));
    }

    /** The same program with its last setting fixed. The two share their compiled code. */
    public Program withLastSetting(double value) {
        return new Program(tape, kernels, followedByLast(value));
    }

    private double[] followedByLast(double... settings) {
        double[] all = Arrays.copyOf(settings, settings.length + lastSettings.length);
        System.arraycopy(lastSettings, 0, all, settings.length, lastSettings.length);
        return all;
    }

    /** The instructions run by one evaluation: a measure of cost that is the same on every machine. */
    public int instructionCount() {
        return tape.body().length / Tape.WIDTH;
    }

    /** Collects the names that a program's formulas may use. */
    public static final class Builder {
        private final List<String> inputs;
        private final List<Definition> definitions = new ArrayList<>();
        private List<String> settings = List.of();
        private Map<String, Double> constants = Map.of();

        private Builder(List<String> inputs) {
            this.inputs = List.copyOf(inputs);
        }

        /** Names whose values are fixed for the life of an evaluator, such as the step size. */
        public Builder settings(String... names) {
            settings = List.of(names);
            return this;
        }

        public Builder constants(Map<String, Double> values) {
            constants = values;
            return this;
        }

        public Builder define(List<Definition> intermediates) {
            definitions.addAll(intermediates);
            return this;
        }

        public Program compile(List<? extends Expr> outputs) {
            Tape tape = new TapeCompiler(inputs, settings, constants, definitions).compile(outputs);
            return new Program(tape, new Kernels(tape));
        }
    }
}
