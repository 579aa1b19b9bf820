package org.nsfdlab.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** The states at which claims are tried when they cannot be proved. The same on every run; round ones come first. */
public final class Samples {
    public static final String RANGE = "from 0 and 1e-6 to 1e6";

    private static final int RANDOM_STATES = 600;
    private static final double[] ROUND = {1, 0, 2, 0.5, 10, 0.1, 5, 100, 0.01, 1e3, 1e-3, 1e6, 1e-6};

    private Samples() {}

    public static List<double[]> states(int dimension) {
        List<double[]> states = new ArrayList<>();
        for (double round : ROUND) {
            for (int changed = 0; changed <= (dimension == 1 ? 0 : dimension); changed++) {
                double[] state = new double[dimension];
                Arrays.fill(state, changed < dimension ? 1 : round);
                state[changed % dimension] = round;
                states.add(state);
            }
        }
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < RANDOM_STATES; i++) {
            double decades = i < RANDOM_STATES / 3 ? 1.5 : 6;
            double[] state = new double[dimension];
            for (int j = 0; j < dimension; j++) {
                boolean onFace = dimension > 1 && random.nextInt(8) == 0;
                double value = Math.exp(Math.log(10) * random.nextDouble(-decades, decades));
                state[j] = onFace ? 0 : value;
            }
            states.add(state);
        }
        return states;
    }

    public static List<Double> asList(double[] state) {
        return Arrays.stream(state).boxed().toList();
    }
}
