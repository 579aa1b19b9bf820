package org.nsfdlab.expr;

/** Runs a tape by interpreting it, until its evaluators together have run it often enough to compile it. */
final class Kernels {
    /** Generating a class, and the JIT's work on it, pay only for much use. */
    static final int INTERPRETED_CALLS = 150_000;

    private final Tape tape;
    private final Lazy<Kernel> compiled;

    /** Not synchronised: a lost count only delays compiling, which changes no result. */
    private int calls;

    Kernels(Tape tape) {
        this.tape = tape;
        this.compiled = new Lazy<>(() -> KernelCompiler.compile(tape));
    }

    /** The kernel for one more call. */
    Kernel next() {
        if (calls < INTERPRETED_CALLS) {
            calls++;
            return tape;
        }
        return compiled.get();
    }
}
