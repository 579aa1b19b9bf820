package org.nsfdlab.expr;

import java.util.function.Supplier;

/** Runs a {@link Program} without allocating. Not safe for use by two threads. Undefined values are NaN. */
public final class Evaluator {
    /** Generating a class, and the JIT's work on it, pay only for a long run. */
    static final int INTERPRETED_CALLS = 150_000;

    private final Supplier<Kernel> compiled;
    private final double[] registers;
    private final double[] single;
    private Kernel kernel;
    private int callsBeforeCompiling = INTERPRETED_CALLS;

    Evaluator(Tape tape, Supplier<Kernel> compiled, double[] settings) {
        if (settings.length != tape.settingCount()) {
            throw new IllegalArgumentException("the program has " + tape.settingCount() + " settings");
        }
        this.kernel = tape;
        this.compiled = compiled;
        this.registers = tape.initialRegisters().clone();
        this.single = new double[Math.max(1, tape.outputs().length)];
        System.arraycopy(settings, 0, registers, tape.inputCount(), settings.length);
        Tape.run(tape.prologue(), registers);
    }

    /** The two arrays may be the same one. */
    public void evaluate(double[] inputs, double[] outputs) {
        if (callsBeforeCompiling > 0 && --callsBeforeCompiling == 0) {
            kernel = compiled.get();
        }
        kernel.run(registers, inputs, outputs);
    }

    /** The first output of a program with one input. */
    public double evaluate(double input) {
        single[0] = input;
        evaluate(single, single);
        return single[0];
    }
}
