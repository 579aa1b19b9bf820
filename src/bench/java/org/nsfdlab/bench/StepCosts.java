package org.nsfdlab.bench;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** Runs {@link StepBenchmark} under JMH, and turns its times into ratios. */
final class StepCosts {
    private StepCosts() {}

    static void report() throws RunnerException {
        Options options = new OptionsBuilder()
                .include(StepBenchmark.class.getName())
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .forks(2)
                .jvmArgs("-Xmx256m")
                .warmupIterations(3)
                .warmupTime(TimeValue.milliseconds(500))
                .measurementIterations(5)
                .measurementTime(TimeValue.milliseconds(500))
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .output("target/jmh.log")
                .build();
        Map<String, Map<String, RunResult>> byModel = new LinkedHashMap<>();
        for (RunResult result : new Runner(options).run()) {
            byModel.computeIfAbsent(result.getParams().getParam("model"), model -> new HashMap<>())
                    .put(result.getPrimaryResult().getLabel(), result);
        }
        byModel.forEach((model, results) -> {
            double nsfd = results.get("nsfd").getPrimaryResult().getScore();
            double byHand = results.get("handWritten").getPrimaryResult().getScore();
            double rk4 = results.get("rk4").getPrimaryResult().getScore();
            double bytes = results.get("nsfd")
                    .getSecondaryResults()
                    .get("gc.alloc.rate.norm")
                    .getScore();
            Benchmarks.goal(
                    nsfd <= 1.5 * byHand && bytes < 0.01,
                    "%s: nsfd %.1f ns and %.3f bytes a step, %.2f times hand-written (%.1f ns), %.2f times RK4 (%.1f ns)"
                            .formatted(model, nsfd, bytes, nsfd / byHand, byHand, nsfd / rk4, rk4));
        });
    }
}
