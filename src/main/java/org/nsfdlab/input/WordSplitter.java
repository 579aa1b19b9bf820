package org.nsfdlab.input;

import java.util.ArrayList;
import java.util.List;
import org.nsfdlab.expr.GreekLetters;

/** Decides whether a run of letters that is not itself declared is a product, as {@code kx} is and {@code rate} is not. */
final class WordSplitter {
    // The split of least cost wins: the fewest pieces, and as few as possible of them new.
    private static final int DECLARED = 10;
    private static final int STANDARD = 12;
    private static final int NEW = 100;
    private static final int IMPOSSIBLE = 1_000_000;

    private final Vocabulary vocabulary;
    private final boolean writesStars;

    /** Someone who {@code writesStars} between factors is less likely to have left one out. */
    WordSplitter(Vocabulary vocabulary, boolean writesStars) {
        this.vocabulary = vocabulary;
        this.writesStars = writesStars;
    }

    /** The pieces of a word, which are the word alone if no split is likely. */
    List<String> split(String word, Token next) {
        int length = word.length();
        int[] cost = new int[length + 1];
        int[] pieceEnd = new int[length + 1];
        for (int from = length - 1; from >= 0; from--) {
            cost[from] = IMPOSSIBLE;
            for (int to = length; to > from; to--) {
                int total = cost[to] < IMPOSSIBLE ? cost[to] + cost(word, from, to, next) : IMPOSSIBLE;
                if (total < cost[from]) {
                    cost[from] = total;
                    pieceEnd[from] = to;
                }
            }
        }
        List<String> pieces = new ArrayList<>();
        for (int from = 0; cost[0] < IMPOSSIBLE && from < length; from = pieceEnd[from]) {
            pieces.add(word.substring(from, pieceEnd[from]));
        }
        return isLikely(pieces, next) ? pieces : List.of(word);
    }

    private int cost(String word, int from, int to, Token next) {
        String piece = word.substring(from, to);
        boolean last = to == word.length();
        if (Marks.isDigit(piece.charAt(0))) {
            boolean isArgument =
                    piece.chars().allMatch(c -> Marks.isDigit((char) c)) && (last || Marks.isLetter(word.charAt(to)));
            return isArgument ? STANDARD : IMPOSSIBLE;
        }
        if (Functions.names().contains(piece) && !vocabulary.isDeclared(piece)) {
            return !last || next.is(Kind.OPEN) || next.is(Kind.WORD) || next.is(Kind.CARET) || next.is(Kind.FRACTION)
                    ? STANDARD
                    : IMPOSSIBLE;
        }
        if (piece.charAt(0) == '_' || (!last && !Marks.isLetter(word.charAt(to)))) {
            return IMPOSSIBLE;
        }
        if (vocabulary.respelled(piece).isPresent()) {
            return DECLARED;
        }
        if (isStandard(piece) || (last && isEuler(piece, next))) {
            return STANDARD;
        }
        return isSymbol(piece, last ? 'A' : word.charAt(to), last) ? NEW : IMPOSSIBLE;
    }

    private boolean isStandard(String piece) {
        return piece.equals("pi") || (vocabulary.isOpen() && piece.equals(vocabulary.time()));
    }

    private static boolean isEuler(String piece, Token next) {
        return piece.equals("e") && next.is(Kind.CARET);
    }

    /** One Latin or Greek letter, with or without a subscript. */
    private static boolean isSymbol(String piece, char following, boolean last) {
        int stem = 0;
        while (stem < piece.length() && Marks.isLetter(piece.charAt(stem))) {
            stem++;
        }
        if (stem > 1 && !GreekLetters.NAMES.contains(piece.substring(0, stem))) {
            return false;
        }
        String subscript = piece.substring(stem + (piece.startsWith("_", stem) ? 1 : 0));
        if (subscript.chars().allMatch(c -> Marks.isDigit((char) c))) {
            return !piece.endsWith("_");
        }
        return Marks.isLetter(subscript.charAt(0))
                && (last || (subscript.length() == 1 && Character.isUpperCase(following)));
    }

    private boolean isLikely(List<String> pieces, Token next) {
        int fresh = 0;
        boolean anchored = false;
        for (int i = 0; i < pieces.size(); i++) {
            String piece = pieces.get(i);
            boolean last = i == pieces.size() - 1;
            if (Functions.names().contains(piece) && !vocabulary.isDeclared(piece)) {
                // "sinn(y)" is a slip and "cost" a word, but "siny" is a sine.
                if (!last
                        && (next.is(Kind.OPEN) && !next.spaced()
                                ? fresh(pieces.get(i + 1))
                                : isWordEnding(pieces.get(i + 1)))) {
                    return false;
                }
                anchored = true;
            } else if (vocabulary.isVariable(piece) || isEuler(piece, next)) {
                anchored = true;
            } else if (fresh(piece)) {
                fresh++;
            } else if (!writesStars && (vocabulary.isDeclared(piece) || (last && pieces.size() == 2))) {
                anchored = true;
            }
        }
        return !pieces.isEmpty() && (fresh == 0 || (anchored && fresh <= (writesStars ? 1 : 2)));
    }

    private boolean isWordEnding(String piece) {
        return fresh(piece) || (writesStars && isStandard(piece));
    }

    private boolean fresh(String piece) {
        return vocabulary.respelled(piece).isEmpty() && !isStandard(piece) && !Marks.isDigit(piece.charAt(0));
    }
}
