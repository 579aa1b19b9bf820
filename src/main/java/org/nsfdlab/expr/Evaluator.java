package org.nsfdlab.expr;

/** Runs a {@link Program} without allocating. Not safe for use by two threads. Undefined values are NaN. */
public final class Evaluator {
    private final Tape tape;
    private final double[] registers;

    Evaluator(Tape tape, double[] settings) {
        if (settings.length != tape.settingCount()) {
            throw new IllegalArgumentException("the program has " + tape.settingCount() + " settings");
        }
        this.tape = tape;
        this.registers = tape.initialRegisters().clone();
        System.arraycopy(settings, 0, registers, tape.inputCount(), settings.length);
        Tape.run(tape.prologue(), registers);
    }

    /** The two arrays may be the same one. */
    public void evaluate(double[] inputs, double[] outputs) {
        for (int i = 0; i < tape.inputCount(); i++) {
            registers[i] = inputs[i];
        }
        Tape.run(tape.body(), registers);
        int[] results = tape.outputs();
        for (int i = 0; i < results.length; i++) {
            outputs[i] = registers[results[i]];
        }
    }

    /** The first output of a program with one input. */
    public double evaluate(double input) {
        registers[0] = input;
        Tape.run(tape.body(), registers);
        return registers[tape.outputs()[0]];
    }
}
