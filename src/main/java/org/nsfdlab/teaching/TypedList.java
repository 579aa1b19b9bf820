package org.nsfdlab.teaching;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a typed list, such as {@code y = 0 and y = (3 ± √5)/2}, into its items. */
final class TypedList {
    private static final Pattern SET = Pattern.compile(
            "\\s*(?:[^=,;]{1,12}[=∈]\\s*)?(?:\\\\?\\{([^{}]*?)\\\\?}|\\[([^\\[\\]]*)]|\\(([^()]*)\\))\\s*");
    private static final Pattern CONJUNCTION = Pattern.compile("\\b(?:and|or)\\b");
    private static final Pattern ONLY_NUMBERS = Pattern.compile("[-0-9./\\s]+");
    private static final Pattern SPACE_BETWEEN_NUMBERS = Pattern.compile("(?<=[0-9]) (?=\\s*-?[0-9.])");

    /** Nobody means a product by {@code 0 K}. */
    private static final Pattern SPACE_AFTER_ZERO = Pattern.compile("(?<=^0|[ ,;=]0) (?=\\s*[\\p{L}0-9(√])");

    private TypedList() {}

    /** Each is padded to its place in the text, so that a mistake in it is reported at the right column. */
    static List<String> items(String typed) {
        String text = separated(withoutBraces(typed).replace('≈', '='));
        List<String> items = new ArrayList<>();
        int from = 0;
        for (String item : text.split(";", -1)) {
            String placed = " ".repeat(from) + item;
            if (item.contains("±")) {
                items.addAll(List.of(placed.replace('±', '-'), placed.replace('±', '+')));
            } else if (!item.isBlank()) {
                items.add(placed);
            }
            from += item.length() + 1;
        }
        return items;
    }

    private static String withoutBraces(String text) {
        Matcher set = SET.matcher(text);
        if (!set.matches()) {
            return text;
        }
        int inside = set.start(1) >= 0 ? 1 : set.start(2) >= 0 ? 2 : 3;
        return " ".repeat(set.start(inside)) + set.group(inside);
    }

    /** Writes every separator as a semicolon. Semicolons of the student's own leave the comma to mark decimals. */
    private static String separated(String text) {
        if (ONLY_NUMBERS.matcher(text).matches()) {
            return SPACE_BETWEEN_NUMBERS.matcher(text).replaceAll(";");
        }
        boolean commasSeparate = !text.contains(";");
        StringBuilder marked = new StringBuilder(CONJUNCTION
                .matcher(text)
                .replaceAll(word -> ";" + " ".repeat(word.group().length() - 1)));
        int depth = 0;
        for (int i = 0; i < marked.length(); i++) {
            char c = marked.charAt(i);
            depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
            if (c == ',' && depth == 0 && (commasSeparate || text.startsWith(" ", i + 1))) {
                marked.setCharAt(i, ';');
            }
        }
        return SPACE_AFTER_ZERO.matcher(marked).replaceAll(";");
    }
}
