package org.nsfdlab.export;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Any plain text as ASCII LaTeX that needs only the Computer Modern fonts. */
final class LatexText {
    private static final Template TABLES = new Template("latex-characters.txt");
    private static final Map<String, String> TEXT = TABLES.table("text");
    private static final Map<String, String> MATH = TABLES.table("math");
    private static final Map<String, String> ACCENTS = TABLES.table("accents");

    /** A character with its accents. */
    private static final Pattern GLYPH = Pattern.compile("\\P{M}\\p{M}?|\\p{M}");

    private static final Pattern BLANK = Pattern.compile("[\\s\\p{Z}]");
    private static final Pattern RAISED = Pattern.compile("[²³¹⁰ⁱ⁴-ⁿ]");
    private static final Pattern LOWERED = Pattern.compile("[₀-ₜᵢ-ᵪⱼ]");
    private static final int LONGEST_UNBROKEN_WORD = 24;

    private LatexText() {}

    static String escape(String text) {
        StringBuilder latex = new StringBuilder();
        int unbroken = 0;
        for (String glyph :
                GLYPH.matcher(text).results().map(MatchResult::group).toList()) {
            if (BLANK.matcher(glyph).matches()) {
                latex.append(' ');
                unbroken = 0;
                continue;
            }
            if (++unbroken % LONGEST_UNBROKEN_WORD == 0) {
                latex.append("\\allowbreak ");
            }
            latex.append(known(glyph).or(() -> accented(glyph)).orElseGet(() -> codePoints(glyph)));
        }
        return latex.toString();
    }

    private static Optional<String> known(String glyph) {
        return Optional.ofNullable(TEXT.get(glyph))
                .or(() -> Optional.of(glyph).filter(LatexText::isPrintableAscii))
                .or(() -> math(glyph).map(symbol -> "\\(" + symbol + "\\)"));
    }

    private static boolean isPrintableAscii(String glyph) {
        return glyph.length() == 1 && glyph.charAt(0) > ' ' && glyph.charAt(0) <= '~';
    }

    private static Optional<String> math(String glyph) {
        String script =
                RAISED.matcher(glyph).matches() ? "^" : LOWERED.matcher(glyph).matches() ? "_" : "";
        if (script.isEmpty()) {
            return Optional.ofNullable(MATH.get(glyph));
        }
        String plain = Normalizer.normalize(glyph, Normalizer.Form.NFKC);
        return Optional.ofNullable(isPrintableAscii(plain) ? plain : MATH.get(plain))
                .map(symbol -> script + "{" + symbol + "}");
    }

    /** A Latin letter with one accent, or a symbol of the method with its hat. */
    private static Optional<String> accented(String glyph) {
        String parts = Normalizer.normalize(glyph, Normalizer.Form.NFD);
        String accent = parts.length() == 2 ? ACCENTS.get(codePoint(parts.charAt(1))) : null;
        if (accent == null) {
            return Optional.empty();
        }
        String base = parts.substring(0, 1);
        if (isPrintableAscii(base) && Character.isLetter(base.charAt(0))) {
            return Optional.of(accent + "{" + base + "}");
        }
        return math(base).filter(symbol -> accent.equals("\\^")).map(symbol -> "\\(\\hat{" + symbol + "}\\)");
    }

    private static String codePoints(String glyph) {
        StringBuilder latex = new StringBuilder();
        glyph.codePoints().forEach(each -> latex.append("\\unknown{" + codePoint(each) + "}"));
        return latex.toString();
    }

    private static String codePoint(int character) {
        return String.format(Locale.ROOT, "U+%04X", character);
    }
}
