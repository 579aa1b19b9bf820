package org.nsfdlab.export;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.nsfdlab.input.InputException;
import org.nsfdlab.input.ModelReader;
import org.nsfdlab.lab.Experiment;
import org.nsfdlab.numerics.Scheme;

/** What a script must do in every language: print the server's rows, and stop where the server stops. */
abstract class ScriptContract {
    /** Libraries round exp and pow differently in the last place, and a run carries that along. */
    private static final double RELATIVE_TOLERANCE = 1e-10;

    private static final Pattern WORD = Pattern.compile("\\b[A-Za-z]\\w*");
    private static final String END_OF_SCRIPT = "----\\R";

    @TempDir
    Path directory;

    private final Language language;
    private final String extension;
    private final List<String> interpreter;

    ScriptContract(Language language, String extension, String... interpreter) {
        this.language = language;
        this.extension = extension;
        this.interpreter = List.of(interpreter);
    }

    @TestFactory
    Stream<DynamicTest> printsTheServersRows() throws Exception {
        Map<String, Experiment> examples = new LinkedHashMap<>(Examples.ALL);
        examples.put("Every word of the template as a parameter", withHostileNames());
        List<String> names = List.copyOf(examples.keySet());
        List<Console> consoles = runTogether(List.copyOf(examples.values()));
        return IntStream.range(0, names.size())
                .mapToObj(i -> dynamicTest(
                        names.get(i), () -> assertAgrees(names.get(i), examples.get(names.get(i)), consoles.get(i))));
    }

    @Test
    void runsAloneUnderAnyNameFromAnotherFolder() throws Exception {
        Experiment experiment = Examples.ALL.get("Blow-up");
        Path script = Files.createDirectory(directory.resolve("saved")).resolve("scheme" + extension);
        Files.writeString(script, Script.write(language, experiment));
        assertAgrees("Blow-up", experiment, run(script));
    }

    /** Each word of the template that can be typed as a name: its keywords, helpers and variables. */
    private Experiment withHostileNames() {
        Template template = language.template();
        String text = template.sectionNames().map(template::text).collect(joining(" "));
        List<String> names = WORD.matcher(text + " c t T gamma beta I i j e Inf")
                .results()
                .map(MatchResult::group)
                .distinct()
                .filter(ScriptContract::isParameterName)
                .toList();
        assertTrue(names.contains("state") && names.contains("nsfd_step"), names::toString);
        String values = names.stream().map(name -> name + "=0.01").collect(joining(";"));
        String equations = "u1' = 1 - u1*u2^1.5/(1 + u1); u2' = " + String.join("+", names) + " - u2";
        return Examples.LAB.open(
                Examples.brief("y' = -y").query().with("eq", equations).with("params", values));
    }

    private static boolean isParameterName(String word) {
        try {
            return ModelReader.read("u1' = u1+" + word + "+u1^2", word + "=2")
                    .model()
                    .parameters()
                    .containsKey(word);
        } catch (InputException refused) {
            return false;
        }
    }

    private List<Console> runTogether(List<Experiment> experiments) throws Exception {
        for (int i = 0; i < experiments.size(); i++) {
            Path folder = Files.createDirectory(directory.resolve(Integer.toString(i)));
            Files.writeString(folder.resolve("nsfd" + extension), Script.write(language, experiments.get(i)));
        }
        Path batch = directory.resolve("batch" + extension);
        try (InputStream in = ScriptContract.class.getResourceAsStream("batch" + extension)) {
            Files.copy(in, batch);
        }
        Console all = run(batch);
        String[] outs = all.out().split(END_OF_SCRIPT, -1);
        String[] errs = all.err().split(END_OF_SCRIPT, -1);
        return IntStream.range(0, experiments.size())
                .mapToObj(i -> new Console(outs[i], errs[i]))
                .toList();
    }

    private Console run(Path script) throws Exception {
        List<String> command = new ArrayList<>(interpreter);
        command.add(script.toString());
        return Console.run(directory, command);
    }

    private static void assertAgrees(String name, Experiment experiment, Console console) {
        List<double[]> expected = Examples.rows(experiment, Scheme.NSFD);
        boolean endsEarly =
                expected.size() <= experiment.grid(Experiment.MAX_STEPS).steps();
        String message = "Stopped: step " + expected.size() + " overflows or leaves the model's domain.";
        assertEquals(endsEarly ? message : "", console.err().strip(), name);

        List<String> rows = console.out().lines().toList();
        assertEquals(expected.size(), rows.size(), name);
        for (int step = 0; step < rows.size(); step++) {
            String[] cells = rows.get(step).split(",", -1);
            assertEquals(expected.get(step).length, cells.length, name);
            for (int i = 0; i < cells.length; i++) {
                double value = expected.get(step)[i];
                assertEquals(
                        value,
                        Double.parseDouble(cells[i]),
                        RELATIVE_TOLERANCE * Math.abs(value),
                        name + ", step " + step);
            }
        }
    }
}
