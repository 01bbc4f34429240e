package dev.gainline.event;

import java.util.List;
import java.util.Locale;

/**
 * The table of event types. Code that must handle every type switches over this with no default, or implements {@link
 * Event.Visitor}, so that a type which is added here and forgotten there does not compile.
 */
public enum EventType {
    DEFINE(1, "definition"),
    ISSUE(1, "date policy age sumAssured annualPremium frequency term premiumTerm class tags"),
    PREMIUM(1, "date amount policy"),
    EXPENSE(1, "date amount policy category"),
    BENEFIT(1, "date amount policy category"),
    DEATH(1, "date policy amount expense paid"),
    LAPSE(1, "date policy amount expense paid reason"),
    TERMINATE(2, "date policy amount expense reason"),
    SETTLEMENT(2, "date policy amount expense partial"),
    ALTER(2, "date policy sumAssured annualPremium frequency term premiumTerm class tags amount reason"),
    VALUATION(2, "date policy reserve"),
    INVESTMENT(1, "date rate amount yield"),
    TRANSFER(1, "date amount"),
    VOID(1, "target"),
    CLOSE(1, "date");

    private final String publicName = name().toLowerCase(Locale.ROOT);
    private final int firstFormat;
    private final String fields;

    EventType(int firstFormat, String fields) {
        this.firstFormat = firstFormat;
        this.fields = fields;
    }

    /** The type with this value of the field {@code type}. */
    public static EventType named(String publicName) {
        return valueOf(publicName.toUpperCase(Locale.ROOT));
    }

    /** The value of the field {@code type}. */
    public String publicName() {
        return publicName;
    }

    /** The format of the first release that took this type. */
    public int firstFormat() {
        return firstFormat;
    }

    /** The names of its own fields, beside those that any event may have. */
    public List<String> fields() {
        return List.of(fields.split(" "));
    }

    /** Whether a {@code void} can take it back. */
    public boolean voidable() {
        return switch (this) {
            case DEFINE, VOID, CLOSE -> false;
            case ISSUE,
                    PREMIUM,
                    EXPENSE,
                    BENEFIT,
                    DEATH,
                    LAPSE,
                    TERMINATE,
                    SETTLEMENT,
                    ALTER,
                    VALUATION,
                    INVESTMENT,
                    TRANSFER -> true;
        };
    }
}
