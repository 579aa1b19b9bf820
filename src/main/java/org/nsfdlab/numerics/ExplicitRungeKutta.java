package org.nsfdlab.numerics;

import java.util.Arrays;
import java.util.List;
import org.nsfdlab.model.VectorField;

/** The classical explicit methods, in each of which a stage needs only the slope of the stage before. */
final class ExplicitRungeKutta implements Stepper {
    /** A stage takes its slope this fraction of the step ahead, and has this weight in the result. */
    record Stage(double ahead, double weight) {}

    static final List<Stage> EULER = List.of(new Stage(0, 1));
    static final List<Stage> MIDPOINT = List.of(new Stage(0, 0), new Stage(0.5, 1));
    static final List<Stage> HEUN = List.of(new Stage(0, 0.5), new Stage(1, 0.5));
    static final List<Stage> CLASSICAL =
            List.of(new Stage(0, 1.0 / 6), new Stage(0.5, 1.0 / 3), new Stage(0.5, 1.0 / 3), new Stage(1, 1.0 / 6));

    private final Stage[] stages;
    private final Slopes f;
    private final double h;
    private final double[] point;
    private final double[] slope;
    private final double[] mean;

    ExplicitRungeKutta(List<Stage> stages, VectorField field, double h) {
        this.stages = stages.toArray(Stage[]::new);
        this.f = new Slopes(field);
        this.h = h;
        this.point = new double[field.size()];
        this.slope = new double[field.size()];
        this.mean = new double[field.size()];
    }

    @Override
    public boolean advance(double[] state) {
        Arrays.fill(mean, 0);
        for (Stage stage : stages) {
            for (int i = 0; i < state.length; i++) {
                point[i] = state[i] + stage.ahead() * h * slope[i];
            }
            f.at(point, slope);
            for (int i = 0; i < state.length; i++) {
                if (!Double.isFinite(slope[i])) {
                    state[i] = Slopes.isOverflowing(point) ? Double.POSITIVE_INFINITY : slope[i];
                    return true;
                }
                mean[i] += stage.weight() * slope[i];
            }
        }
        for (int i = 0; i < state.length; i++) {
            state[i] += h * mean[i];
        }
        return true;
    }

    @Override
    public long evaluations(int steps) {
        return f.count();
    }
}
