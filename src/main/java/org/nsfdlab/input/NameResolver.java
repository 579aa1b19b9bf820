package org.nsfdlab.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.nsfdlab.expr.GreekLetters;

/** Replaces each word of a formula by the names, constants and functions that it stands for. */
final class NameResolver {
    private static final Set<String> NOT_NUMBERS = Set.of("NaN", "nan", "Infinity", "infinity", "Inf", "inf");
    private static final Set<String> CONDITIONALS = Set.of("if", "else", "ifelse", "If", "piecewise", "Piecewise");
    private static final Set<String> FUNCTION_LETTERS = Set.of("f", "g", "F", "G");
    private static final int MOST_NAMES_LISTED = 12;

    private final Phrase phrase;
    private final Vocabulary vocabulary;
    private final Notices notices;
    private final WordSplitter splitter;
    private final Postfixes postfixes;
    private final List<Token> resolved = new ArrayList<>();
    private int position;

    private NameResolver(Phrase phrase, Vocabulary vocabulary, Notices notices) {
        this.phrase = phrase;
        this.vocabulary = vocabulary;
        this.notices = notices;
        this.splitter = new WordSplitter(vocabulary, phrase.has(Kind.TIMES));
        this.postfixes = new Postfixes(phrase, vocabulary, notices);
    }

    static Phrase resolve(Phrase phrase, Vocabulary vocabulary, Notices notices) {
        NameResolver resolver = new NameResolver(phrase, vocabulary, notices);
        while (resolver.position < phrase.size()) {
            resolver.token();
        }
        return phrase.with(resolver.resolved);
    }

    private void token() {
        Token token = phrase.get(position++);
        if (token.is(Kind.WORD)) {
            word(token);
        } else if (token.is(Kind.DOT)) {
            notices.add("The dot in " + phrase.get(Math.max(0, position - 2)).quoteThrough(next())
                    + " is read as a multiplication sign.");
            resolved.add(token.as(Kind.TIMES, "*"));
        } else if (!token.is(Kind.NEWLINE)) {
            resolved.add(token);
        }
    }

    private Token next() {
        return phrase.get(position);
    }

    private void word(Token word) {
        if (dottedName(word) || timesTen(word)) {
            return;
        }
        List<String> pieces = new ArrayList<>();
        List<String> parts = vocabulary.isDeclared(word.name()) ? List.of(word.name()) : word.parts();
        for (int i = 0; i < parts.size(); i++) {
            pieces.addAll(pieces(parts.get(i), i + 1 < parts.size() ? word : next()));
        }
        for (int i = 0; i < pieces.size(); i++) {
            Token piece = (i == 0 ? word : word.unspaced()).as(Kind.WORD, pieces.get(i));
            resolved.add(i + 1 < pieces.size() ? meaning(piece, word) : lastMeaning(piece));
        }
    }

    /** R allows a dot in a name. */
    private boolean dottedName(Token word) {
        String name = word.name() + "_" + phrase.get(position + 1).name();
        if (!next().is(Kind.DOT) || !vocabulary.isDeclared(name)) {
            return false;
        }
        resolved.add(word.through(phrase.get(position + 1), Kind.NAME, name));
        position += 2;
        return true;
    }

    /** The x of 2 x 10^-3. */
    private boolean timesTen(Token word) {
        boolean joined = word.text().equals("x10") && next().is(Kind.CARET);
        boolean apart = word.text().equals("x") && next().is(Kind.NUMBER, "10");
        if (!(joined || apart) || !phrase.get(position - 2).is(Kind.NUMBER) || vocabulary.isDeclared(word.text())) {
            return false;
        }
        if (vocabulary.isDeclared("x")) {
            notices.add(word.quote() + " after a number is read as “times 10”, not as the name x.");
        }
        resolved.add(word.as(Kind.TIMES, "*"));
        if (joined) {
            resolved.add(word.as(Kind.NUMBER, "10"));
        }
        return true;
    }

    private List<String> pieces(String run, Token following) {
        if (isWhole(run) || postfixes.indexed(run, position).isPresent()) {
            return List.of(run);
        }
        List<String> pieces = splitter.split(run, following);
        if (pieces.size() > 1) {
            notices.add("“" + run + "” is read as " + String.join(" ", pieces) + "."
                    + (vocabulary.isOpen() ? " If it is one name, give it a value." : ""));
        }
        return pieces;
    }

    private boolean isWhole(String run) {
        return run.length() == 1
                || vocabulary.respelled(run).isPresent()
                || GreekLetters.NAMES.contains(run)
                || Functions.names().contains(run)
                || (Functions.find(run).isPresent() && next().is(Kind.OPEN))
                || run.startsWith("log_")
                || NOT_NUMBERS.contains(run)
                || CONDITIONALS.contains(run)
                || postfixes.currentValue(run).isPresent();
    }

    /** The last piece of a word is the one that a bracket after the word belongs to. */
    private Token lastMeaning(Token piece) {
        if (!isFunction(piece.text(), next())) {
            Optional<Postfixes.Name> name = postfixes.absorb(piece, position);
            if (name.isPresent()) {
                position += name.get().length();
                return meaning(
                        piece.through(
                                phrase.get(position - 1), Kind.WORD, name.get().text()),
                        piece);
            }
            refuseUnknownFunction(piece);
        }
        return meaning(piece, next());
    }

    private Token meaning(Token piece, Token following) {
        String name = piece.text();
        if (Marks.isDigit(name.charAt(0))) {
            return piece.as(Kind.NUMBER, name);
        }
        if (isFunction(name, following)) {
            return function(piece);
        }
        Optional<String> declared = vocabulary.respelled(name).or(() -> postfixes.currentValue(name));
        if (declared.isPresent()) {
            if (vocabulary.isOpen() && !declared.get().equals(name)) {
                notices.add(name + " is read as " + declared.get() + ".");
            }
            return piece.as(vocabulary.isFunction(declared.get()) ? Kind.DEFINED_FUNCTION : Kind.NAME, declared.get());
        }
        return constant(piece, following).orElseGet(() -> newName(piece));
    }

    /** A declared name hides a function, except directly before a round bracket, where formulas are printed with it. */
    private boolean isFunction(String name, Token following) {
        if (vocabulary.isDeclared(name)) {
            return Functions.names().contains(name)
                    && !vocabulary.isFunction(name)
                    && following.is(Kind.OPEN, "(")
                    && !following.spaced();
        }
        return Functions.names().contains(name)
                || name.startsWith("log_")
                || (Functions.find(name).isPresent() && following.is(Kind.OPEN));
    }

    private Token function(Token piece) {
        String name = piece.text();
        String rest = name.substring(1);
        if (vocabulary.isDeclared(name.substring(0, 1)) && Functions.names().contains(rest)) {
            notices.add(name + " is read as one function. For a product, write " + name.charAt(0) + "*" + rest + ".");
        }
        if (!name.startsWith("log_")) {
            return piece.as(Kind.FUNCTION, name);
        }
        // The parser takes the base from the token after the function.
        String base = name.substring("log_".length());
        boolean isNumber = !base.isEmpty() && base.chars().allMatch(c -> Marks.isDigit((char) c));
        if (!isNumber && (base.isEmpty() || !Marks.isLetter(base.charAt(0)) || base.startsWith("log"))) {
            throw piece.error("The base of this logarithm cannot be read. Write log_2(y) or log(y)/log(2).");
        }
        resolved.add(piece.as(Kind.FUNCTION, "log_"));
        return base.equals("e") ? piece.as(Kind.CONSTANT, "e") : meaning(piece.as(Kind.WORD, base), piece);
    }

    private Optional<Token> constant(Token piece, Token following) {
        String name = piece.text();
        boolean raised = following.is(Kind.CARET);
        if (name.equals("e") || (name.equals("E") && raised)) {
            if (vocabulary.isOpen() && !(raised && name.equals("e"))) {
                notices.add(name + " is read as Euler's number, 2.718…. If it is a parameter, give it a value.");
            }
            return Optional.of(piece.as(Kind.CONSTANT, "e"));
        }
        if (name.equals("Pi") && vocabulary.isOpen()) {
            notices.add("Pi is read as 3.14159…. If it is a parameter, give it a value.");
        }
        boolean isPi = name.equalsIgnoreCase("pi") || name.equals("M_PI");
        return isPi ? Optional.of(piece.as(Kind.CONSTANT, "pi")) : Optional.empty();
    }

    private Token newName(Token piece) {
        String name = piece.text();
        if (NOT_NUMBERS.contains(name)) {
            throw piece.error(piece.quote() + " is not a finite number. Use an ordinary one, such as 0.5.");
        }
        if (CONDITIONALS.contains(name)) {
            throw piece.error(Mistakes.PIECEWISE);
        }
        if (vocabulary.isOpen()) {
            return piece.as(Kind.NAME, name);
        }
        Set<String> known = vocabulary.declared();
        if (known.isEmpty()) {
            throw piece.error(piece.quote() + " is not a number. Write one such as 0.5, 1/4 or 1e-3.");
        }
        String listed = known.stream().limit(MOST_NAMES_LISTED).collect(Collectors.joining(", "));
        throw piece.error(piece.quote() + " is not a name that can be used here."
                + Spelling.suggestion(name, known, "")
                        .orElse(" Use " + listed + (known.size() > MOST_NAMES_LISTED ? ", …" : ".")));
    }

    /** Letters before a bracket are a factor when declared or when they look like one symbol. */
    private void refuseUnknownFunction(Token piece) {
        String name = piece.text();
        if (!next().is(Kind.OPEN)
                || next().is(Kind.OPEN, "{")
                || vocabulary.respelled(name).isPresent()
                || CONDITIONALS.contains(name)) {
            return;
        }
        boolean ofOneName = phrase.get(position + 1).is(Kind.WORD)
                && (phrase.get(position + 2).is(Kind.CLOSE)
                        || phrase.get(position + 2).is(Kind.COMMA));
        if (ofOneName
                && next().is(Kind.OPEN, "(")
                && (FUNCTION_LETTERS.contains(name) || phrase.get(position + 1).is(Kind.WORD, vocabulary.time()))) {
            throw piece.error(
                    "The function " + name + " is not defined. Write its formula in its place, or add a line such as "
                            + name + "(" + phrase.get(position + 1).name() + ") = ….");
        }
        boolean isSymbol =
                name.length() <= 2 || name.contains("_") || GreekLetters.NAMES.contains(name.replaceAll("[0-9]", ""));
        if (!name.equals("In") && isSymbol) {
            if (ofOneName && next().is(Kind.OPEN, "(") && !Marks.isDigit(name.charAt(0))) {
                notices.add(piece.quoteThrough(phrase.get(position + 2)) + " is read as a product, not as a function.");
            }
            return;
        }
        Optional<String> meant =
                name.equals("In") ? Optional.of(" Did you mean ln?") : Spelling.suggestion(name, Functions.names(), "");
        if (meant.isPresent() || !next().spaced()) {
            throw piece.error(piece.quote() + " is not a known function."
                    + meant.or(() -> Spelling.suggestion(name, vocabulary.declared(), ""))
                            .orElse("")
                    + " If it is a parameter, put * before the bracket.");
        }
    }
}
