package dev.gainline.files;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.text.CaseUtils;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** How names and users' text appear in records and messages. */
public final class Words {
    private static final int SHOWN = 60;

    private Words() {}

    /** A constant's public name: {@code PREMIUM_DATES} is {@code premiumDates}. */
    public static String of(Enum<?> constant) {
        return CaseUtils.toCamelCase(constant.name(), false, '_');
    }

    /** Text that is safe on one line of a terminal or a log. */
    public static String printable(String text) {
        StringBuilder safe = new StringBuilder();
        text.codePoints().forEach(point -> safe.appendCodePoint(isText(point) ? point : '?'));
        return safe.toString();
    }

    static boolean isText(int codePoint) {
        return !Character.isISOControl(codePoint) && Character.getType(codePoint) != Character.SURROGATE;
    }

    static String brief(String text) {
        return printable(text.length() > SHOWN ? text.substring(0, SHOWN) + "..." : text);
    }

    static String nearest(String word, Collection<String> valid) {
        String typed = brief(word).toLowerCase(Locale.ROOT);
        return Collections.min(
                valid,
                Comparator.comparing(
                        name -> LevenshteinDistance.getDefaultInstance().apply(typed, name.toLowerCase(Locale.ROOT))));
    }
}
