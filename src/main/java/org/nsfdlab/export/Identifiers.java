package org.nsfdlab.export;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** A legal and distinct identifier for each name: the name itself where possible, so lambda becomes lambda_. */
final class Identifiers {
    /** MATLAB ignores whatever comes after this many characters. */
    private static final int LONGEST = 63;

    private static final int ROOM_FOR_A_SUFFIX = 5;

    private final Map<String, String> renamed = new HashMap<>();

    Identifiers(Set<String> names, Set<String> reserved) {
        Set<String> taken = new HashSet<>(names);
        taken.addAll(reserved);
        for (String name : names) {
            if (reserved.contains(name) || name.length() > LONGEST) {
                String stem = name.substring(0, Math.min(name.length(), LONGEST - ROOM_FOR_A_SUFFIX)) + "_";
                String identifier = stem;
                for (int attempt = 2; !taken.add(identifier); attempt++) {
                    identifier = stem + attempt;
                }
                renamed.put(name, identifier);
            }
        }
    }

    String of(String name) {
        return renamed.getOrDefault(name, name);
    }
}
