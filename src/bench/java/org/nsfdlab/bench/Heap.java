package org.nsfdlab.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import org.nsfdlab.e2e.PackagedApp;

/** Reads the size of a running server's heap. */
final class Heap {
    private Heap() {}

    /** What is left after a full collection, which taking a histogram forces. */
    static double liveMegabytes(PackagedApp app) throws IOException {
        String jcmd = Path.of(PackagedApp.JAVA).resolveSibling("jcmd").toString();
        Process histogram = new ProcessBuilder(jcmd, Long.toString(app.process().pid()), "GC.class_histogram").start();
        try (BufferedReader lines = histogram.inputReader()) {
            String total = lines.lines()
                    .filter(line -> line.startsWith("Total"))
                    .findFirst()
                    .orElseThrow();
            return Long.parseLong(total.substring(total.lastIndexOf(' ') + 1)) / 1e6;
        }
    }
}
