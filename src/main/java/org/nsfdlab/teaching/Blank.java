package org.nsfdlab.teaching;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * A place for a typed answer. The fields are not named as those that override a derivation, so that the address of a
 * derivation is an exercise with nothing filled in.
 */
public enum Blank {
    EQUILIBRIA(Stage.EQUILIBRIA),
    PLUS(Stage.SPLIT),
    MINUS(Stage.SPLIT),
    WEIGHT(Stage.UPDATE),
    UPDATE(Stage.UPDATE),
    DENOMINATOR(Stage.DENOMINATOR);

    private final Stage stage;

    Blank(Stage stage) {
        this.stage = stage;
    }

    /** The name of its query field. */
    public String field() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static List<Blank> of(Stage stage) {
        return Arrays.stream(values()).filter(blank -> blank.stage == stage).toList();
    }

    public static Optional<Blank> withField(String field) {
        return Arrays.stream(values())
                .filter(blank -> blank.field().equals(field))
                .findFirst();
    }
}
