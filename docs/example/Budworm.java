package example;

import java.time.Duration;
import org.nsfdlab.derivation.ScalarDerivation;
import org.nsfdlab.expr.Deadline;
import org.nsfdlab.lab.Experiment;
import org.nsfdlab.lab.Lab;
import org.nsfdlab.lab.Query;
import org.nsfdlab.numerics.Grid;
import org.nsfdlab.numerics.Run;
import org.nsfdlab.numerics.Scheme;

/** Derives the scheme for the spruce budworm, and runs it beside Euler's method with a large step. */
final class Budworm {
    private Budworm() {}

    public static void main(String[] arguments) {
        Query query = Query.of("y' = r y (1 - y/K) - y^2/(1 + y^2)")
                .with("params", "r=3; K=7")
                .with("y0", "12")
                .with("h", "1")
                .with("T", "20");
        Experiment experiment = Deadline.within(Duration.ofSeconds(30), () -> new Lab().open(query));

        ScalarDerivation derivation = (ScalarDerivation) experiment.derivation();
        System.out.println("f- = " + derivation.representations().get(0).minus());
        System.out.println(
                "positive: " + derivation.checks().positivity().status().id());
        for (var point : derivation.phaseLine().equilibria()) {
            System.out.printf(
                    "equilibrium %.4f is %s%n", point.at(), point.stability().id());
        }

        Grid grid = experiment.grid(Experiment.MAX_STEPS);
        for (Scheme scheme : new Scheme[] {Scheme.NSFD, Scheme.EULER}) {
            double[] last = new double[1];
            Run run = experiment.run(scheme, grid, (step, state) -> last[0] = state[0]);
            System.out.printf(
                    "%s: %s, last at %.5g%n", scheme.label(), run.outcome().id(), last[0]);
        }
    }
}
