package org.nsfdlab.input;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.nsfdlab.model.Model;

/** Reads the examples in the resource files, where a blank line parts one from the next and each line has a keyword. */
class SpellingsTest {
    private static final int KEYWORD_WIDTH = 8;

    record Example(List<String> lines) {
        List<String> all(String keyword) {
            return lines.stream()
                    .filter(line -> line.startsWith(keyword))
                    .map(line -> line.substring(KEYWORD_WIDTH))
                    .toList();
        }

        String text(String keyword) {
            return String.join("\n", all(keyword));
        }

        @Override
        public String toString() {
            return text("typed");
        }
    }

    static List<Example> examples() throws IOException {
        List<Example> examples = new ArrayList<>();
        for (String file : List.of("handwriting.txt", "unicode.txt", "latex.txt", "programs.txt")) {
            try (InputStream in = Objects.requireNonNull(SpellingsTest.class.getResourceAsStream(file))) {
                for (String block : new String(in.readAllBytes(), StandardCharsets.UTF_8).split("\\R\\R", -1)) {
                    examples.add(new Example(block.lines().toList()));
                }
            }
        }
        return examples;
    }

    @ParameterizedTest
    @MethodSource("examples")
    void readsAsMeant(Example example) {
        Reading reading = ModelReader.read(example.text("typed"), example.text("params"));
        Model model = reading.model();
        List<String> meant = example.all("means");
        List<String> names = new ArrayList<>(model.variables());
        names.addAll(model.parameters().keySet());
        FormulaReader plain = new FormulaReader(names, List.of());

        assertEquals(
                meant.stream()
                        .map(line -> line.substring(0, line.indexOf('\'')))
                        .toList(),
                model.variables());
        assertEquals(
                meant.stream().map(line -> plain.read("means", line).value()).toList(), model.rhs());
        assertEquals("{" + example.text("values") + "}", model.parameters().toString());
        assertEquals("{" + example.text("start") + "}", reading.start().toString());
    }
}
