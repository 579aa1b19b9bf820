package org.nsfdlab.export;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.nsfdlab.algebra.Verdict;
import org.nsfdlab.derivation.Checks;
import org.nsfdlab.derivation.Explanation;
import org.nsfdlab.derivation.Explanation.Finding;
import org.nsfdlab.derivation.Explanation.Line;
import org.nsfdlab.derivation.Explanation.Step;
import org.nsfdlab.derivation.Prose;
import org.nsfdlab.expr.Expr;
import org.nsfdlab.expr.LatexPrinter;
import org.nsfdlab.expr.Rational;
import org.nsfdlab.lab.Experiment;
import org.nsfdlab.model.Model;

/** The whole derivation as an article that pdflatex compiles with the base packages alone. */
public final class LatexDocument {
    private static final Template TEMPLATE = new Template("latex.txt");
    private static final int SOURCE_WIDTH = 116;

    private final Experiment experiment;
    private final Model model;
    private final LatexPrinter printer;

    private LatexDocument(Experiment experiment) {
        this.experiment = experiment;
        this.model = experiment.model();
        this.printer = experiment.derivation().symbols().printer();
    }

    /** The source of the document, in ASCII. */
    public static String write(Experiment experiment) {
        return new LatexDocument(experiment).text();
    }

    private String text() {
        Explanation explanation = experiment.derivation().explanation();
        String body = TEMPLATE.fill(
                "body",
                Map.of(
                        "model", each(equations(), LatexMath::display),
                        "parameters", parameters(),
                        "notices", optional("notices", each(experiment.notices(), LatexDocument::notice)),
                        "scheme", each(explanation.scheme(), LatexMath::display),
                        "verdicts", verdicts(experiment.derivation().checks()),
                        "hypotheses", findings(explanation.hypotheses()),
                        "steps",
                                explanation.steps().stream()
                                        .map(LatexDocument::step)
                                        .collect(joining("\n\n")),
                        "equilibria", new LatexEquilibria(TEMPLATE, experiment.derivation()).write(experiment.h())));
        String wrapped = body.lines().map(LatexDocument::wrapped).collect(joining("\n"));
        return TEMPLATE.fill("document", Map.of("body", wrapped)) + "\n";
    }

    private static String wrapped(String line) {
        return line.length() <= SOURCE_WIDTH ? line : String.join("\n  ", Lines.wrap(line, SOURCE_WIDTH));
    }

    private List<String> equations() {
        return IntStream.range(0, model.stateVariables().size())
                .mapToObj(i -> printer.name(model.variables().get(i)) + "' = "
                        + printer.print(model.rhs().get(i)))
                .toList();
    }

    private String parameters() {
        return optional(
                "parameters",
                model.parameters().entrySet().stream()
                        .map(parameter -> printer.name(parameter.getKey()) + " = " + value(parameter.getValue()))
                        .map(LatexMath::inline)
                        .collect(joining(", ")));
    }

    private String value(Rational value) {
        return printer.print(value.toDecimal().isPresent() ? Expr.decimal(value) : Expr.number(value));
    }

    private static String notice(String text) {
        return "\\item " + LatexText.escape(text);
    }

    private static String verdicts(Checks checks) {
        return TEMPLATE.fill(
                "verdicts",
                Map.of(
                        "positivity", verdict(checks.positivity()),
                        "stability", verdict(checks.stability()),
                        "order2", verdict(checks.order2()),
                        "representation", verdict(checks.representation())));
    }

    private static String step(Step step) {
        return TEMPLATE.fill(
                "step",
                Map.of(
                        "title", LatexText.escape(step.title()),
                        "rule", each(step.rule(), LatexMath::display),
                        "working", optional("working", each(step.working(), LatexDocument::line)),
                        "result", optional("result", each(step.result(), LatexMath::display)),
                        "why", prose(step.why()),
                        "findings", findings(step.findings()),
                        "details", optional("details", each(step.details(), LatexDocument::line))));
    }

    private static String line(Line line) {
        return (prose(line.note()) + "\n" + (line.latex().isEmpty() ? "" : LatexMath.display(line.latex()))).strip();
    }

    private static String findings(List<Finding> findings) {
        return optional("findings", each(findings, LatexDocument::finding));
    }

    private static String finding(Finding finding) {
        return TEMPLATE.fill(
                "finding",
                Map.of(
                        "claim", prose(finding.claim()),
                        "verdict", verdict(finding.verdict()),
                        "consequence", prose(finding.consequence())));
    }

    private static String verdict(Verdict verdict) {
        return TEMPLATE.fill(
                "verdict", Map.of("status", verdict.status().id(), "reason", LatexText.escape(verdict.reason())));
    }

    private static String prose(Prose prose) {
        return prose.parts().stream()
                .map(part -> part.math() ? LatexMath.inline(part.text()) : LatexText.escape(part.text()))
                .collect(joining());
    }

    /** The section around its content, or nothing if there is none. */
    private static String optional(String section, String content) {
        return content.isEmpty() ? "" : TEMPLATE.fill(section, Map.of("content", content));
    }

    private static <T> String each(List<T> items, Function<T, String> typeset) {
        return items.stream().map(typeset).collect(joining("\n"));
    }
}
