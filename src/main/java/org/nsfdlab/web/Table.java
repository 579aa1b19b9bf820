package org.nsfdlab.web;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nsfdlab.derivation.Prose;
import org.nsfdlab.numerics.Scheme;

/** A table for a page. The first cell of each row is its heading. */
record Table(Prose caption, List<Prose> headings, List<Row> rows) {
    record Row(Cell heading, List<Cell> cells) {}

    /**
     * One cell.
     *
     * @param css {@code tex} for LaTeX, a tone such as {@code bad}, or the style of a series
     */
    record Cell(String text, @Nullable String css, @Nullable String href) {
        static Cell of(String text) {
            return new Cell(text, null, null);
        }

        static Cell of(double value) {
            return of(Sentences.number(value));
        }

        static Cell of(Scheme scheme) {
            return series(scheme.label(), scheme.id());
        }

        static Cell series(String label, String style) {
            return new Cell(label, "series s-" + style, null);
        }

        static Cell tex(String latex) {
            return new Cell(latex, "tex", null);
        }

        static Cell words(String text) {
            return new Cell(text, "words", null);
        }

        static Cell link(String text, String href) {
            return new Cell(text, null, href);
        }

        Cell badIf(boolean bad) {
            return bad ? new Cell(text, css == null ? "bad" : css + " bad", href) : this;
        }
    }

    /** An empty table, from a sentence of the form {@code caption | heading | heading}. */
    static Table of(String key, Object... arguments) {
        List<Prose> parts = Arrays.stream(Sentences.text(key, arguments).split(" \\| ", -1))
                .map(Prose::of)
                .toList();
        return new Table(parts.get(0), new ArrayList<>(parts.subList(1, parts.size())), new ArrayList<>());
    }

    void addHeading(String heading) {
        headings.add(Prose.of(heading));
    }

    void add(Cell heading, Cell... cells) {
        add(heading, List.of(cells));
    }

    void add(Cell heading, List<Cell> cells) {
        rows.add(new Row(heading, cells));
    }
}
