package org.nsfdlab.expr;

/** The body of a tape, interpreted or compiled. Both do the same operations in the same order. */
interface Kernel {
    /** The registers hold the constants and the prologue's results. Inputs and results may be one array. */
    void run(double[] registers, double[] inputs, double[] results);
}
