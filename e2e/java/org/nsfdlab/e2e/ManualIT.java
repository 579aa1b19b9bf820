package org.nsfdlab.e2e;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The manual's example runs as printed, and its links lead somewhere. */
class ManualIT {
    private static final Pattern LINK = Pattern.compile("]\\(([^)#]*)(?:#([^)]*))?\\)");

    @Test
    void theLibraryExamplePrintsWhatTheManualSays() throws Exception {
        Process example = new ProcessBuilder(
                        PackagedApp.JAVA,
                        "-Duser.language=en",
                        "-cp",
                        PackagedApp.JAR.toString(),
                        "docs/example/Budworm.java")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String printed = new String(example.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, example.waitFor());
        assertEquals(Files.readString(Path.of("docs", "library.md")).split("```\n", -1)[1], printed);
    }

    @Test
    void everyLinkNamesAFileAndAHeadingThatExist() throws IOException {
        List<Path> pages;
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            pages = Stream.concat(Stream.of(Path.of("README.md")), docs)
                    .filter(file -> file.toString().endsWith(".md"))
                    .toList();
        }
        for (Path page : pages) {
            for (MatchResult link :
                    LINK.matcher(Files.readString(page)).results().toList()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                assertTrue(Files.exists(target), page + " links to " + target);
                assertTrue(
                        link.group(2) == null || anchors(target).contains(link.group(2)), page + ": " + link.group());
            }
        }
    }

    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(line ->
                        line.replaceAll("^#+ |[^\\w -]", "").replace(' ', '-').toLowerCase(Locale.ROOT))
                .toList();
    }
}
