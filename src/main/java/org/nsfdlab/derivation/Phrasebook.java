package org.nsfdlab.derivation;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Sentences kept in a resource, one {@code key = text} to a line, with slots written {@code ‹name›}. Unlike a
 * properties file it has no escapes, so LaTeX stands in it as it is.
 */
public final class Phrasebook {
    private final Map<String, String> entries;

    private Phrasebook(Map<String, String> entries) {
        this.entries = entries;
    }

    public static Phrasebook load(Class<?> beside, String resource) {
        Map<String, String> entries = new HashMap<>();
        try (InputStream in = beside.getResourceAsStream(resource)) {
            new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .map(line -> line.split(" = ", 2))
                    .forEach(halves -> entries.put(halves[0], halves[1]));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
        return new Phrasebook(entries);
    }

    public String fill(String key, UnaryOperator<String> slots) {
        String entry = entries.get(key);
        if (entry == null) {
            throw new IllegalArgumentException("no phrase named " + key);
        }
        StringBuilder text = new StringBuilder();
        int done = 0;
        for (int open = entry.indexOf('‹'); open >= 0; open = entry.indexOf('‹', done)) {
            int close = entry.indexOf('›', open);
            text.append(entry, done, open).append(slots.apply(entry.substring(open + 1, close)));
            done = close + 1;
        }
        return text.append(entry, done, entry.length()).toString();
    }
}
