package org.nsfdlab.input;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The guesses made during one reading, each told once. */
final class Notices {
    private final Set<String> sentences = new LinkedHashSet<>();

    void add(String sentence) {
        sentences.add(sentence);
    }

    void addAll(Notices others) {
        sentences.addAll(others.sentences);
    }

    List<String> toList() {
        return List.copyOf(sentences);
    }
}
