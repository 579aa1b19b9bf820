package org.nsfdlab.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.nsfdlab.e2e.PackagedApp;
import org.nsfdlab.lab.Query;

/** What one request costs on a server with nothing else to do. */
final class PageCosts {
    private static final int EARLY = 1500;
    private static final int SETTLED = 15_000;
    private static final int MEASURED = 200;

    private final PackagedApp app;
    private final Visitor visitor;
    private final PrintWriter toScript;
    private final BufferedReader fromScript;
    private int seen;

    private PageCosts(PackagedApp app, Process script) {
        this.app = app;
        this.visitor = new Visitor(app.url());
        this.toScript = new PrintWriter(script.outputWriter(), true);
        this.fromScript = script.inputReader();
    }

    static void report() throws IOException {
        Process script = new ProcessBuilder("/usr/bin/python3", "src/bench/baseline.py")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (PackagedApp app = PackagedApp.start(Map.of(), "--port", "0")) {
            PageCosts costs = new PageCosts(app, script);
            costs.compareAfter(EARLY);
            costs.compareAfter(SETTLED);
            costs.growth();
        } finally {
            script.destroy();
        }
    }

    private void compareAfter(int pages) throws IOException {
        while (seen < pages) {
            Query query = Workload.unseen(seen++).query();
            Query open = Visitor.forSliders(query, visitor.get("/derive", query));
            visitor.get("/derive/live", Workload.slid(open, seen));
        }
        List<Double> script = new ArrayList<>();
        List<Double> page = new ArrayList<>();
        List<Double> step = new ArrayList<>();
        List<Double> start = new ArrayList<>();
        for (int k = seen; k < seen + MEASURED; k++) {
            Query query = Workload.unseen(k).query();
            Visitor.Answer answer = visitor.get("/derive", query);
            page.add(answer.millis());
            Query open = Visitor.forSliders(query, answer);
            step.add(
                    visitor.get("/derive/live", Workload.withOtherStep(open, k)).millis());
            start.add(visitor.get("/derive/live", Workload.withOtherStart(open, k))
                    .millis());
        }
        for (int end = seen + MEASURED; seen < end; seen++) {
            toScript.println(
                    Workload.unseen(seen).f() + ";" + Workload.unseen(seen).minus());
            script.add(1000 * Double.parseDouble(fromScript.readLine()));
        }
        double whole = Visitor.median(page);
        double scripted = Visitor.median(script);

        Benchmarks.goal(
                scripted >= 10 * whole,
                "after %d pages, a new equation takes %.2f ms: %.1f times faster than the script (%.1f ms)"
                        .formatted(pages, whole, scripted / whole, scripted));
        reportSlider("h", Visitor.median(step), whole);
        reportSlider("y0", Visitor.median(start), whole);
    }

    private static void reportSlider(String name, double millis, double page) {
        Benchmarks.goal(
                3 * millis <= page, "a move of %s takes %.2f ms: %.2f of that".formatted(name, millis, millis / page));
    }

    private void growth() throws IOException {
        List<List<Double>> millis = List.of(new ArrayList<>(), new ArrayList<>());
        int[] length = new int[2];
        double[] heap = new double[2];
        for (int round = 0; round < 9; round++) {
            for (int size = 0; size < 2; size++) {
                Query query = Query.of("y' = y - y^3")
                        .with("y0", "0.5")
                        .with("T", "10")
                        .with("h", size == 0 ? "1e-4" : "1e-5");
                Visitor.Answer answer = visitor.get("/derive", query);
                millis.get(size).add(answer.millis());
                length[size] = answer.body().length();
                heap[size] = Heap.liveMegabytes(app);
            }
        }
        double ratio = Visitor.median(millis.get(1)) / Visitor.median(millis.get(0));
        Benchmarks.goal(
                ratio <= 12 && length[1] < 1.1 * length[0] && heap[1] < 1.1 * heap[0],
                "1,000,000 steps against 100,000: %.1f times the time, %.2f times the page, %.2f times the live heap"
                        .formatted(ratio, (double) length[1] / length[0], heap[1] / heap[0]));
    }
}
