package org.nsfdlab.web;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import org.nsfdlab.lab.Query;

/** Loads the classes and templates, and starts the JIT compiler, before the first visitor would have to wait for them. */
final class WarmUp {
    private static final Duration REPEATING = Duration.ofMillis(1200);
    private static final List<String> MODELS = List.of(
            "y' = r y (1 - y/7) - y^2/(1 + y^2)", "y' = r sin(y) - y exp(-y)", "x' = r - x y - x; y' = x y - y");
    private static final List<String> BUSIEST = List.of("/derive", "/derive/live");

    private WarmUp() {}

    static void run(Routes routes) {
        routes.all().forEach(route -> call(route, model(0).with("view", "solutions")));
        long end = System.nanoTime() + REPEATING.toNanos();
        for (int round = 1; round < MODELS.size() || System.nanoTime() - end < 0; round++) {
            for (Route route : routes.all()) {
                if (BUSIEST.contains(route.path())) {
                    call(route, model(round));
                }
            }
        }
    }

    private static Query model(int round) {
        return Query.of(MODELS.get(round % MODELS.size())).with("params", "r=" + (2 + round / 100.0));
    }

    private static void call(Route route, Query query) {
        try {
            route.handler()
                    .apply(new Request(query, "http://localhost"))
                    .body()
                    .writeTo(OutputStream.nullOutputStream());
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }
}
