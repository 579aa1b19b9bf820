package org.nsfdlab.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.nsfdlab.bench.Wrk.Tally;
import org.nsfdlab.e2e.Nginx;
import org.nsfdlab.e2e.PackagedApp;
import org.nsfdlab.lab.Query;

/** The server under many clients at once. */
final class Loads {
    private static final int STUDENTS = 300;
    private static final Duration BETWEEN_MOVES = Duration.ofMillis(500);
    private static final Duration MINUTE = Duration.ofMinutes(1);
    private static final Duration BRIEF = Duration.ofSeconds(20);
    private static final String LECTURE = "Spruce budworm";
    private static final int EQUATIONS = 100_000;

    private Loads() {}

    private static PackagedApp server() {
        return PackagedApp.start(Map.of(), "--port", "0", "--base-path", Nginx.BASE_PATH);
    }

    private static List<Query> numbered(int from, int to, IntFunction<Query> query) {
        return IntStream.range(from, to).mapToObj(query).toList();
    }

    private static Wrk sliders(String site, String model, int clients, Duration pause, Duration length)
            throws IOException {
        Query query = Workload.fromGallery(model);
        Query open = Visitor.forSliders(query, new Visitor(site).get("/derive", query));
        return new Wrk(site + "/derive/live", numbered(0, 5000, k -> Workload.slid(open, k)), clients, pause, length);
    }

    private static Wrk students(String site, String model, Duration length) throws IOException {
        return sliders(site, model, STUDENTS, BETWEEN_MOVES, length);
    }

    static void hall() throws IOException {
        try (PackagedApp app = server()) {
            Tally first = students(app.url(), LECTURE, MINUTE).await();
            Benchmarks.goal(first.failed() == 0, "300 students, in the server's first minute: " + first);
            Tally quiet = students(app.url(), LECTURE, MINUTE).await();
            Benchmarks.goal(quiet.failed() == 0, "in its second minute: " + quiet);

            Wrk monsters =
                    new Wrk(app.url() + "/derive", numbered(0, 400, Workload::costliest), 2, Duration.ZERO, MINUTE);
            Tally disturbed = students(app.url(), LECTURE, MINUTE).await();
            Benchmarks.goal(
                    disturbed.failed() == 0 && disturbed.p99() <= 5 * quiet.p99(),
                    "beside two costly clients: %s, which is %.1f times the quiet p99"
                            .formatted(disturbed, disturbed.p99() / quiet.p99()));
            Benchmarks.figure("the costly clients: " + monsters.await());

            Tally system = students(app.url(), "SIRS", MINUTE).await();
            Benchmarks.goal(system.failed() == 0, "300 students on a system: " + system);
            Benchmarks.figure("sliders without a pause: "
                    + sliders(app.url(), LECTURE, 16, Duration.ZERO, BRIEF).await());
        }
    }

    static void overload() throws IOException, InterruptedException {
        try (PackagedApp app = server()) {
            students(app.url(), LECTURE, MINUTE).await();
            Tally before = students(app.url(), LECTURE, BRIEF).await();
            Wrk flood = new Wrk(
                    app.url() + "/derive",
                    numbered(0, EQUATIONS, k -> Workload.unseen(k).query()),
                    2000,
                    BETWEEN_MOVES,
                    BRIEF);
            List<Double> refusals = new ArrayList<>();
            for (int probe = 0; probe < 50; probe++) {
                Thread.sleep(100);
                Visitor.Answer answer = new Visitor(app.url())
                        .send("/derive", Workload.unseen(probe).query());
                if (answer.status() == 503) {
                    refusals.add(answer.millis());
                }
            }
            Tally flooded = flood.await();
            Benchmarks.goal(
                    flooded.busy() > 0 && flooded.other() + flooded.lost() == 0,
                    "2,000 clients sending new equations: " + flooded);
            Benchmarks.figure(
                    "a refusal took %.1f ms".formatted(refusals.isEmpty() ? Double.NaN : Visitor.median(refusals)));
            Thread.sleep(2000);
            Tally after = students(app.url(), LECTURE, BRIEF).await();
            Benchmarks.goal(
                    after.failed() == 0 && after.p50() < 2 * before.p50(),
                    "300 students, 2 s later: %s; p50 is %.2f times that before"
                            .formatted(after, after.p50() / before.p50()));
        }
    }

    static void heap() throws IOException {
        try (PackagedApp app = server()) {
            List<Double> live = new ArrayList<>();
            int sent = 0;
            long failed = 0;
            while (sent < EQUATIONS) {
                List<Query> next =
                        numbered(sent, sent + EQUATIONS, k -> Workload.unseen(k).query());
                Tally tally = new Wrk(app.url() + "/derive", next, 4, Duration.ZERO, BRIEF).await();
                sent += (int) tally.served();
                failed += tally.failed();
                live.add(Heap.liveMegabytes(app));
                Benchmarks.figure("%d equations, %.0f a second: %.1f MB live"
                        .formatted(sent, tally.served() / tally.seconds(), live.get(live.size() - 1)));
            }
            double growth = live.get(live.size() - 1) / live.get(0);
            Benchmarks.goal(
                    failed == 0 && growth < 1.2,
                    "%d failed, and the live heap ended at %.2f times its first size".formatted(failed, growth));
        }
    }

    static void replicas() throws IOException, InterruptedException {
        try (PackagedApp first = server();
                PackagedApp second = server();
                Nginx nginx = new Nginx(
                        Files.createTempDirectory(Path.of("target").toAbsolutePath(), "nginx"),
                        first.port(),
                        second.port())) {
            Wrk load = students(nginx.url(), LECTURE, MINUTE);
            Thread.sleep(MINUTE.toMillis() / 2);
            first.process().destroyForcibly();
            Tally tally = load.await();
            Benchmarks.goal(tally.failed() == 0, "300 students, one of two replicas killed half-way: " + tally);
        }
    }
}
