package org.nsfdlab.export;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.nsfdlab.derivation.Checks;
import org.nsfdlab.derivation.Derivation;
import org.nsfdlab.derivation.ScalarDerivation;
import org.nsfdlab.expr.InfixPrinter;
import org.nsfdlab.lab.Experiment;
import org.nsfdlab.model.Model;

/** A program with no dependencies that takes the server's own steps. It holds no typed text but names and numbers. */
public final class Script {
    private static final Template HEADER = new Template("script-header.txt");
    private static final int WIDTH = 88;

    private final Experiment experiment;
    private final Model model;
    private final Language language;
    private final Template template;
    private final Listing listing;
    private final String stepName;
    private final CodeDialect dialect;

    private Script(Language language, Experiment experiment) {
        this.experiment = experiment;
        this.model = experiment.model();
        this.language = language;
        this.template = language.template();
        this.listing = new Listing(experiment.derivation());
        this.stepName = experiment.derivation().step().stepName();
        this.dialect = new CodeDialect(template, listing, stepName);
    }

    /** The text of the script, in ASCII. A run longer than {@link Experiment#MAX_STEPS} is refused. */
    public static String write(Language language, Experiment experiment) {
        experiment.grid(Experiment.MAX_STEPS);
        return new Script(language, experiment).text();
    }

    private String text() {
        // Printing the step is what shows which helpers are needed.
        String step = step();
        Map<String, String> slots = Map.ofEntries(
                Map.entry("header", header()),
                Map.entry("parameters", parameters()),
                Map.entry("h", dialect.name(stepName)),
                Map.entry("hValue", dialect.value(experiment.h())),
                Map.entry("end", dialect.value(experiment.end())),
                Map.entry("start", start()),
                Map.entry("variables", list(model.variables())),
                Map.entry("shown", model.hasClock() ? template.text("state without clock") : "state"),
                Map.entry("unpack", unpack()),
                Map.entry("step", step),
                Map.entry("results", list(listing.results())),
                Map.entry("helpers", helpers()));
        return template.fill("script", slots) + "\n";
    }

    private String header() {
        Checks checks = experiment.derivation().checks();
        return HEADER.fill(
                "header",
                Map.of(
                        "model", equations(),
                        "scheme", HEADER.text(kind(experiment.derivation())),
                        "positivity", checks.positivity().status().id(),
                        "stability", checks.stability().status().id(),
                        "order2", checks.order2().status().id(),
                        "columns", String.join(",", model.stateVariables())));
    }

    private String equations() {
        return IntStream.range(0, model.size())
                .mapToObj(i -> model.variables().get(i) + "' = " + model.rhs().get(i))
                .map(equation -> String.join("\n    ", Lines.wrap(equation, WIDTH)))
                .collect(joining("\n"));
    }

    private static String kind(Derivation derivation) {
        if (derivation instanceof ScalarDerivation scalar) {
            return scalar.closedForm().isPresent() ? "one equation" : "optimal";
        }
        return "system";
    }

    private String parameters() {
        String assignments = listing.constants().entrySet().stream()
                .map(constant -> assignment(constant.getKey(), dialect.value(constant.getValue())))
                .collect(joining("\n"));
        return assignments.isEmpty() ? "" : assignments + "\n\n";
    }

    private String start() {
        return Arrays.stream(experiment.start()).mapToObj(dialect::value).collect(joining(", "));
    }

    private String unpack() {
        return IntStream.range(0, model.size())
                .mapToObj(i -> template.fill(
                        "unpack",
                        Map.of(
                                "name", dialect.name(model.variables().get(i)),
                                "offset", Integer.toString(i),
                                "position", Integer.toString(i + 1))))
                .collect(joining("\n"));
    }

    private String step() {
        InfixPrinter printer = new InfixPrinter(dialect);
        return listing.assignments().stream()
                .map(definition -> assignment(definition.name(), printer.print(definition.value())))
                .collect(joining("\n"));
    }

    private String assignment(String name, String code) {
        String target = dialect.name(name);
        if (target.length() + code.length() <= WIDTH) {
            return template.fill("assignment", Map.of("name", target, "value", code));
        }
        String lines = String.join(language.continuation() + "\n", Lines.wrap(code, WIDTH));
        return template.fill("long assignment", Map.of("name", target, "value", lines));
    }

    private String helpers() {
        return String.join("\n".repeat(language.blankLinesBetweenFunctions() + 1), dialect.helpers());
    }

    private String list(List<String> names) {
        return names.stream().map(dialect::name).collect(joining(", "));
    }
}
