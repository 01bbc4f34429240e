package dev.gainline.tables;

import dev.gainline.files.Value;
import dev.gainline.sheets.DecimalMark;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a user says of a table that its file does not. Each is a key beside {@code file}, and a flag. */
public record Hints(
        @Nullable Integer part,
        @Nullable SelectBy selectBy,
        @Nullable Unit unit,
        @Nullable String column,
        @Nullable String sheet,
        @Nullable DecimalMark decimal) {
    public static final Hints NONE = new Hints(null, null, null, null, null, null);

    /** What the age of a select table's row is. */
    public enum SelectBy {
        ISSUE_AGE,
        ATTAINED_AGE
    }

    public enum Unit {
        RATE(0),
        PERCENT(2),
        PER_THOUSAND(3);

        final int digits;

        Unit(int digits) {
            this.digits = digits;
        }
    }

    static Hints of(Value reference) {
        reference.withKeys("file", "scale", "part", "selectBy", "unit", "column", "sheet", "decimal");
        return new Hints(
                reference.get("part").orNull(part -> part.whole(1, 1000)),
                reference.get("selectBy").orNull(value -> value.oneOf(SelectBy.values())),
                reference.get("unit").orNull(value -> value.oneOf(Unit.values())),
                reference.get("column").orNull(Value::name),
                reference.get("sheet").orNull(Value::name),
                reference.get("decimal").orNull(value -> value.oneOf(DecimalMark.values())));
    }

    /** How to give a hint, for a message. */
    static String ask(String key, String choices) {
        return "say %s: %s beside file in the definition (--%s for gainline table)"
                .formatted(key, choices, key.replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT));
    }
}
