package org.nsfdlab.export;

import java.util.ArrayList;
import java.util.List;

/** Breaks a long formula at its spaces. */
final class Lines {
    private Lines() {}

    /** Lines of at most this width, but for a stretch that has no space. */
    static List<String> wrap(String text, int width) {
        List<String> lines = new ArrayList<>();
        int begin = 0;
        while (text.length() - begin > width) {
            int space = bestBreak(text, begin, width);
            if (space < 0) {
                break;
            }
            lines.add(text.substring(begin, space));
            begin = space + 1;
        }
        lines.add(text.substring(begin));
        return lines;
    }

    /** The last of the spaces that lie within the fewest brackets, unless that leaves the line nearly empty. */
    private static int bestBreak(String text, int begin, int width) {
        int best = -1;
        int bestDepth = 0;
        int depth = 0;
        for (int at = begin; at < text.length() && (best < 0 || at <= begin + width); at++) {
            char next = text.charAt(at);
            depth += next == '(' ? 1 : next == ')' ? -1 : 0;
            if (canBreakAt(text, at) && (best < begin + width / 4 || depth <= bestDepth)) {
                best = at;
                bestDepth = depth;
            }
        }
        return best;
    }

    /** Never before a sign: R takes a line that could end there for a whole statement. */
    private static boolean canBreakAt(String text, int at) {
        return text.charAt(at) == ' ' && !text.startsWith(" + ", at) && !text.startsWith(" - ", at);
    }
}
