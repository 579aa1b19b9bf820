package org.nsfdlab.bench;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.nsfdlab.lab.Query;

/** One client, which sends a request at a time over a kept connection. */
record Visitor(String site) {
    record Answer(int status, String body, double millis) {}

    private static final Pattern SHOWN = Pattern.compile("name=\"shown\" value=\"([^\"]+)\"");

    Answer send(String route, Query query) throws IOException {
        URL address = URI.create(site + route + "?" + query.encoded()).toURL();
        long began = System.nanoTime();
        HttpURLConnection connection = (HttpURLConnection) address.openConnection(Proxy.NO_PROXY);
        connection.setReadTimeout(30_000);
        int status = connection.getResponseCode();
        try (InputStream in = status == 200 ? connection.getInputStream() : connection.getErrorStream()) {
            byte[] body = in.readAllBytes();
            double millis = (System.nanoTime() - began) / 1e6;
            return new Answer(status, new String(body, StandardCharsets.UTF_8), millis);
        }
    }

    /** Like {@link #send}, for a request that must succeed. */
    Answer get(String route, Query query) throws IOException {
        Answer answer = send(route, query);
        if (answer.status() != 200) {
            throw new IOException(answer.status() + " for " + route + "?" + query.encoded());
        }
        return answer;
    }

    /** The query as the sliders of this page would send it. */
    static Query forSliders(Query query, Answer page) {
        return query.with(
                "shown",
                SHOWN.matcher(page.body()).results().findFirst().orElseThrow().group(1));
    }

    static double median(List<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }
}
