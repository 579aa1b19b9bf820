package org.nsfdlab.input;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nsfdlab.expr.Rational;
import org.nsfdlab.model.Model;

/**
 * What a text was read as.
 *
 * @param notices a sentence for each guess that was made and each part that was not used
 * @param start the initial values found in the text, possibly for only some variables
 */
public record Reading(Model model, List<String> notices, Map<String, Rational> start) {
    public Reading {
        notices = List.copyOf(notices);
        start = Collections.unmodifiableMap(new LinkedHashMap<>(start));
    }
}
