package dev.gainline.extracts;

import dev.gainline.sheets.Cell;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** The words for types, statuses and frequencies that need no mapping. Single letters differ too much between systems. */
final class Vocabulary {
    private static final String EXITS =
            "death: died, dead, deceased, dth, death claim; lapse: lapsed, surrender, surrendered, surr";

    private static final Map<Field, Map<String, String>> WORDS = Map.of(
            Field.TYPE,
                    parse(
                            EXITS
                                    + "; issue: new business, issued; premium: prem; expense: exp; benefit: annuity, maturity;"
                                    + " investment: return, investment return, investment income; transfer: capital transfer; void: voided; close: period close"),
            Field.STATUS, parse(EXITS + "; active: in force, inforce, live; matured: maturity, expired, expiry"),
            Field.FREQUENCY,
                    parse(
                            "1: annual, annually, yearly; 2: semi-annual, semi-annually, half-yearly; 4: quarterly; 12: monthly"),
            Field.TERM, parse(": life, whole life"),
            Field.PREMIUM_TERM, parse(": life, whole life"));

    private Vocabulary() {}

    /** The meaning of each word, by its {@link Cell#key}. */
    static Map<String, String> of(Field field) {
        return WORDS.getOrDefault(field, Map.of());
    }

    private static Map<String, String> parse(String entries) {
        Map<String, String> words = new HashMap<>();
        for (String entry : entries.split("; ", -1)) {
            String[] parts = entry.split(": ", 2);
            Stream.of(parts[1].split(", ")).forEach(word -> words.put(Cell.key(word), parts[0]));
            if (parts[0].matches("[a-z]+")) {
                words.put(parts[0], parts[0]);
            }
        }
        return Map.copyOf(words);
    }
}
