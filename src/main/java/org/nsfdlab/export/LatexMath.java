package org.nsfdlab.export;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import org.nsfdlab.export.LatexAtoms.Atom;

/** Sets formulas so that they stay on the page, with the commands that the document's preamble defines. */
final class LatexMath {
    /** About a line, in digits. The document shrinks a formula that turns out a little wider. */
    private static final int WIDEST_DISPLAY = 96;

    private static final int WIDEST_INLINE = 20;
    /** In characters: about four pages. Nobody reads more, and TeX's memory for one paragraph is finite. */
    private static final int LONGEST_PRINTED = 20_000;

    private static final String OMITTED = "\\omitted{}";

    private LatexMath() {}

    static String display(String latex) {
        if (latex.length() > LONGEST_PRINTED) {
            return "\\formula{" + OMITTED + "}";
        }
        List<Atom> atoms = LatexAtoms.of(latex);
        Atom whole = LatexAtoms.join(atoms);
        List<Atom> formulas = whole.width() <= WIDEST_DISPLAY ? List.of(whole) : sideBySide(atoms);
        return formulas.stream().map(LatexMath::displayOne).collect(joining("\n"));
    }

    static String inline(String latex) {
        if (latex.length() > LONGEST_PRINTED) {
            return OMITTED;
        }
        Atom whole = LatexAtoms.join(LatexAtoms.of(latex));
        return "\\(" + (whole.width() <= WIDEST_INLINE ? latex : whole.opened()) + "\\)";
    }

    private static String displayOne(Atom formula) {
        return formula.width() <= WIDEST_DISPLAY
                ? "\\formula{" + formula.source().strip() + "}"
                : "\\longformula{" + formula.opened().strip() + "}";
    }

    /** The formulas that share one line, set apart by wide spaces. */
    private static List<Atom> sideBySide(List<Atom> atoms) {
        List<Atom> formulas = new ArrayList<>();
        int begin = 0;
        for (int i = 0; i <= atoms.size(); i++) {
            if (i == atoms.size() || atoms.get(i).source().equals("\\qquad")) {
                formulas.add(LatexAtoms.join(atoms.subList(begin, i)));
                begin = i + 1;
            }
        }
        return formulas;
    }
}
