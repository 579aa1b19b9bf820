package org.nsfdlab.expr;

import java.util.List;

/**
 * Instructions over a file of registers, which starts with the inputs and then the settings. An instruction is an
 * operation, a target and three operands. The prologue depends only on settings.
 */
final class Tape implements Kernel {
    static final int WIDTH = 5;

    static final int ADD = 0;
    static final int SUBTRACT = 1;
    static final int MULTIPLY = 2;
    static final int DIVIDE = 3;
    static final int NEGATE = 4;
    static final int SQRT = 5;
    static final int ABS = 6;
    static final int WHERE = 7;
    static final int POW = 8;
    /** Operations from here up call the built-in function at that offset in {@link #BUILTINS}. */
    static final int FIRST_BUILTIN = 9;

    private static final List<Builtin> BUILTINS = List.of(Builtin.values());

    private final int inputCount;
    private final int settingCount;
    private final double[] initialRegisters;
    private final int[] prologue;
    private final int[] body;
    private final int[] outputs;

    Tape(int inputCount, int settingCount, double[] initialRegisters, int[] prologue, int[] body, int[] outputs) {
        this.inputCount = inputCount;
        this.settingCount = settingCount;
        this.initialRegisters = initialRegisters;
        this.prologue = prologue;
        this.body = body;
        this.outputs = outputs;
    }

    static int operationFor(Builtin function) {
        return switch (function) {
            case ABS -> ABS;
            case WHERE -> WHERE;
            default -> FIRST_BUILTIN + BUILTINS.indexOf(function);
        };
    }

    static void run(int[] code, double[] registers) {
        for (int at = 0; at < code.length; at += WIDTH) {
            registers[code[at + 1]] =
                    apply(code[at], registers[code[at + 2]], registers[code[at + 3]], registers[code[at + 4]]);
        }
    }

    static double apply(int operation, double x, double y, double z) {
        return switch (operation) {
            case ADD -> x + y;
            case SUBTRACT -> x - y;
            case MULTIPLY -> x * y;
            case DIVIDE -> x / y;
            case NEGATE -> -x;
            case SQRT -> Math.sqrt(x);
            case ABS -> Math.abs(x);
            case WHERE -> x > 0 ? y : z;
            case POW -> Math.pow(x, y);
            default -> builtin(operation).apply(x, y, z);
        };
    }

    static Builtin builtin(int operation) {
        return BUILTINS.get(operation - FIRST_BUILTIN);
    }

    /** Runs the body by interpreting it. */
    @Override
    public void run(double[] registers, double[] inputs, double[] results) {
        System.arraycopy(inputs, 0, registers, 0, inputCount);
        run(body, registers);
        for (int i = 0; i < outputs.length; i++) {
            results[i] = registers[outputs[i]];
        }
    }

    /** Registers that are computed start as 0, so any other starting value is a literal. */
    boolean isLiteral(int register) {
        return initialRegisters[register] != 0;
    }

    int inputCount() {
        return inputCount;
    }

    int settingCount() {
        return settingCount;
    }

    double[] initialRegisters() {
        return initialRegisters;
    }

    int[] prologue() {
        return prologue;
    }

    int[] body() {
        return body;
    }

    int[] outputs() {
        return outputs;
    }
}
