package org.nsfdlab.teaching;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.nsfdlab.Fixtures.LAB;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsfdlab.lab.Experiment;
import org.nsfdlab.lab.Query;
import org.nsfdlab.numerics.Scheme;

class CourseTest {
    private static final String FILE =
            "title = Écologie\n\n[Prey]\nabout = β < 1\neq = x' = x - x y\neq = y' = x y - y\n";

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false",
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-16BE, false",
        "UTF-32LE, true"
    })
    void aFileIsReadHoweverItWasSaved(String encoding, boolean marked) {
        for (String lineEnd : List.of("\n", "\r\n", "\r")) {
            byte[] saved = ((marked ? "\uFEFF" : "") + FILE.replace("\n", lineEnd)).getBytes(Charset.forName(encoding));
            Course.Entry entry = new Course.Entry("Prey", "Gallery", "β < 1", Query.of("x' = x - x y\ny' = x y - y"));
            assertEquals(new Course("Écologie", List.of(entry)), Course.read(saved, LAB));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            [A]~eq = x' = x~eq = y' = y + * 2    | line 3:
            [A]~eq = y' = -y~~h = -1             | line 4: A step must be greater than 0
            [A]~equation = y' = -y               | line 2: expected [Name], or key = value
            # none~[A]~about = empty             | line 2: [A] has no equation
            [A~eq = y                            | line 1: an entry starts
            [A]~eq = y~h = 1~h = 2               | line 4: h was already given on line 3
            format = 2~[A]~eq = y                | line 1: this version reads only format 1
            title = Empty                        | line 1: there is no model
            """)
    void aMistakeNamesItsLine(String lines, String message) {
        byte[] file = lines.replace('~', '\n').getBytes(UTF_8);
        String actual = assertThrows(CourseException.class, () -> Course.read(file, LAB))
                .getMessage();
        assertTrue(actual.startsWith(message), actual);
    }

    @Test
    void aLegacyCodePageIsRefusedRatherThanGuessed() {
        byte[] file = "[A]\neq = y' = 1 - µ y\n".getBytes(ISO_8859_1);
        assertTrue(assertThrows(CourseException.class, () -> Course.read(file, LAB))
                .getMessage()
                .startsWith("line 2: this is not UTF-8"));
    }

    @Test
    void theDocumentedExampleOpens() throws IOException {
        Course course = Course.read(Files.readAllBytes(Path.of("docs", "course-example.txt")), LAB);
        assertEquals(
                List.of("Harvesting", "An outbreak"),
                course.entries().stream().map(Course.Entry::name).toList());
    }

    @ParameterizedTest
    @CsvSource({
        "Michaelis–Menten decay",
        "Gompertz tumour growth",
        "Lotka–Volterra",
        "Brusselator",
        "NPZD plankton",
        "Robertson"
    })
    void eulerTurnsNegativeWhereTheGallerySaysSo(String name) {
        Course.Entry entry = Course.builtIn().entries().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
        Experiment experiment = LAB.open(entry.query());
        assertEquals(List.of(), experiment.notices());
        assertTrue(experiment
                .run(Scheme.EULER, experiment.grid(Experiment.MAX_STEPS), (step, state) -> {})
                .firstNegative()
                .isPresent());
    }
}
