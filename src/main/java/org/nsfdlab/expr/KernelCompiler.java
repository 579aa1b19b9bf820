package org.nsfdlab.expr;

import java.lang.invoke.MethodHandles;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Turns a tape's body into a hidden class, which is unloaded with its program. Only numbers reach the bytecode. */
final class KernelCompiler {
    /** HotSpot leaves a method of more than 8,000 bytes to its interpreter, which is slower than the tape. */
    private static final int MOST_INSTRUCTIONS = 550;

    private static final int REGISTERS = 1;
    private static final int INPUTS = 2;
    private static final int RESULTS = 3;

    private final Tape tape;
    private final MethodVisitor code;
    /** The local variable that holds each register, or 0 while it has none. */
    private final int[] locals;

    private int nextLocal = RESULTS + 1;

    private KernelCompiler(Tape tape, MethodVisitor code) {
        this.tape = tape;
        this.code = code;
        this.locals = new int[tape.initialRegisters().length];
    }

    static Kernel compile(Tape tape) {
        if (tape.body().length / Tape.WIDTH > MOST_INSTRUCTIONS) {
            return tape;
        }
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        String kernel = Type.getInternalName(Kernel.class);
        writer.visit(Opcodes.V17, Opcodes.ACC_FINAL, kernel + "Code", null, "java/lang/Object", new String[] {kernel});
        writeConstructor(writer.visitMethod(0, "<init>", "()V", null, null));
        new KernelCompiler(tape, writer.visitMethod(Opcodes.ACC_PUBLIC, "run", "([D[D[D)V", null, null)).writeBody();
        try {
            return (Kernel) MethodHandles.lookup()
                    .defineHiddenClass(writer.toByteArray(), true)
                    .lookupClass()
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException impossible) {
            throw new LinkageError("a generated kernel cannot be loaded", impossible);
        }
    }

    private static void writeConstructor(MethodVisitor constructor) {
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        constructor.visitInsn(Opcodes.RETURN);
        constructor.visitMaxs(0, 0);
    }

    private void writeBody() {
        for (int input = 0; input < tape.inputCount(); input++) {
            element(INPUTS, input);
            code.visitInsn(Opcodes.DALOAD);
            store(input);
        }
        int[] body = tape.body();
        for (int at = 0; at < body.length; at += Tape.WIDTH) {
            operate(body[at], body[at + 2], body[at + 3], body[at + 4]);
            store(body[at + 1]);
        }
        for (int i = 0; i < tape.outputs().length; i++) {
            element(RESULTS, i);
            load(tape.outputs()[i]);
            code.visitInsn(Opcodes.DASTORE);
        }
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(0, 0);
    }

    private void operate(int operation, int x, int y, int z) {
        load(x);
        switch (operation) {
            case Tape.ADD -> binary(Opcodes.DADD, y);
            case Tape.SUBTRACT -> binary(Opcodes.DSUB, y);
            case Tape.MULTIPLY -> binary(Opcodes.DMUL, y);
            case Tape.DIVIDE -> binary(Opcodes.DDIV, y);
            case Tape.NEGATE -> code.visitInsn(Opcodes.DNEG);
            case Tape.SQRT -> math("sqrt", 1, y);
            case Tape.ABS -> math("abs", 1, y);
            case Tape.POW -> math("pow", 2, y);
            case Tape.WHERE -> choose(y, z);
            default -> {
                Builtin function = Tape.builtin(operation);
                math(function == Builtin.SIGN ? "signum" : function.id(), function.arity(), y);
            }
        }
    }

    private void binary(int opcode, int second) {
        load(second);
        code.visitInsn(opcode);
    }

    private void math(String name, int arity, int second) {
        if (arity == 2) {
            load(second);
        }
        code.visitMethodInsn(Opcodes.INVOKESTATIC, "java/lang/Math", name, arity == 2 ? "(DD)D" : "(D)D", false);
    }

    private void choose(int ifPositive, int otherwise) {
        Label notPositive = new Label();
        Label done = new Label();
        code.visitInsn(Opcodes.DCONST_0);
        code.visitInsn(Opcodes.DCMPL);
        code.visitJumpInsn(Opcodes.IFLE, notPositive);
        load(ifPositive);
        code.visitJumpInsn(Opcodes.GOTO, done);
        code.visitLabel(notPositive);
        load(otherwise);
        code.visitLabel(done);
    }

    private void load(int register) {
        if (locals[register] != 0) {
            code.visitVarInsn(Opcodes.DLOAD, locals[register]);
        } else if (tape.isLiteral(register)) {
            code.visitLdcInsn(tape.initialRegisters()[register]);
        } else {
            element(REGISTERS, register);
            code.visitInsn(Opcodes.DALOAD);
        }
    }

    private void store(int register) {
        locals[register] = nextLocal;
        code.visitVarInsn(Opcodes.DSTORE, nextLocal);
        nextLocal += 2;
    }

    private void element(int array, int index) {
        code.visitVarInsn(Opcodes.ALOAD, array);
        code.visitLdcInsn(index);
    }
}
