package org.nsfdlab.numerics;

import java.util.Arrays;
import org.nsfdlab.derivation.Flows;
import org.nsfdlab.derivation.Flows.Flow;
import org.nsfdlab.expr.Evaluator;

/**
 * The modified Patankar schemes MPE (order 1) and MPRK22 (order 2). Each flow is weighted by the new value of its
 * source, at both of its ends, so they are positive and what one variable loses another gains.
 */
final class Patankar implements Stepper {
    private final boolean secondOrder;
    private final double h;
    private final int size;
    private final Flow[] flows;
    private final Evaluator rates;
    private final double[] first;
    private final double[] mean;
    private final double[] stage;
    private final double[][] transfer;
    private final double[] excess;
    private final double[] pivots;
    private final double[] amounts;

    Patankar(Flows flows, int size, double h, boolean secondOrder) {
        this.secondOrder = secondOrder;
        this.h = h;
        this.size = size;
        this.flows = flows.all().toArray(Flow[]::new);
        this.rates = flows.rates().evaluator();
        this.first = new double[this.flows.length];
        this.mean = new double[this.flows.length];
        this.stage = new double[size];
        this.transfer = new double[size][size];
        this.excess = new double[size];
        this.pivots = new double[size];
        this.amounts = new double[size];
    }

    @Override
    public boolean advance(double[] state) {
        rates.evaluate(state, first);
        solve(state, first, state);
        if (secondOrder) {
            System.arraycopy(amounts, 0, stage, 0, size);
            rates.evaluate(stage, mean);
            for (int k = 0; k < flows.length; k++) {
                mean[k] = (first[k] + mean[k]) / 2;
            }
            solve(state, mean, stage);
        }
        System.arraycopy(amounts, 0, state, 0, size);
        return true;
    }

    private void solve(double[] state, double[] rate, double[] weights) {
        System.arraycopy(state, 0, amounts, 0, size);
        Arrays.fill(excess, 1);
        for (double[] row : transfer) {
            Arrays.fill(row, 0);
        }
        for (int k = 0; k < flows.length; k++) {
            int from = flows[k].from();
            int to = flows[k].to();
            if (from == Flows.OUTSIDE) {
                amounts[to] += h * rate[k];
                continue;
            }
            // An empty source has no outflow; below the normal range the quotient could overflow.
            double share = Math.abs(weights[from]) < Double.MIN_NORMAL ? 0 : h * (rate[k] / weights[from]);
            if (to == Flows.OUTSIDE) {
                excess[from] += share;
            } else {
                transfer[to][from] += share;
            }
        }
        eliminate();
    }

    /** Each pivot is rebuilt from its column's sum, so nothing is subtracted and no step is too large. */
    private void eliminate() {
        for (int k = 0; k < size; k++) {
            pivots[k] = excess[k];
            for (int i = k + 1; i < size; i++) {
                pivots[k] += transfer[i][k];
            }
            for (int i = k + 1; i < size; i++) {
                double passed = transfer[i][k] / pivots[k];
                amounts[i] += passed * amounts[k];
                excess[i] += excess[k] / pivots[k] * transfer[k][i];
                for (int j = k + 1; j < size; j++) {
                    transfer[i][j] += passed * transfer[k][j];
                }
            }
        }
        for (int k = size - 1; k >= 0; k--) {
            for (int j = k + 1; j < size; j++) {
                amounts[k] += transfer[k][j] * amounts[j];
            }
            amounts[k] /= pivots[k];
        }
    }

    @Override
    public long evaluations(int steps) {
        return (secondOrder ? 2L : 1L) * steps;
    }
}
