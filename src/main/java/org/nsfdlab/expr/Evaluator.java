package org.nsfdlab.expr;

/** Runs a {@link Program} without allocating. Not safe for use by two threads. Undefined values are NaN. */
public final class Evaluator {
    private final Kernels kernels;
    private final double[] registers;
    private final double[] single;
    private Kernel kernel;
    private boolean interpreting = true;

    Evaluator(Tape tape, Kernels kernels, double[] settings) {
        if (settings.length != tape.settingCount()) {
            throw new IllegalArgumentException("the program has " + tape.settingCount() + " settings");
        }
        this.kernel = tape;
        this.kernels = kernels;
        this.registers = tape.initialRegisters().clone();
        this.single = new double[Math.max(1, tape.outputs().length)];
        System.arraycopy(settings, 0, registers, tape.inputCount(), settings.length);
        Tape.run(tape.prologue(), registers);
    }

    /** The two arrays may be the same one. */
    public void evaluate(double[] inputs, double[] outputs) {
        if (interpreting) {
            kernel = kernels.next();
            interpreting = kernel instanceof Tape;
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
