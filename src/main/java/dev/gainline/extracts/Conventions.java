package dev.gainline.extracts;

import dev.gainline.sheets.DateOrder;
import dev.gainline.sheets.DecimalMark;
import org.jspecify.annotations.Nullable;

/**
 * What a user says of a file that it may not say itself. Null is for Gainline to work out.
 *
 * @param block for events that name none
 */
public record Conventions(
        @Nullable String block,
        @Nullable DateOrder dates,
        @Nullable DecimalMark decimal,
        @Nullable String sheet) {
    Conventions or(Conventions other) {
        return new Conventions(
                block,
                dates != null ? dates : other.dates,
                decimal != null ? decimal : other.decimal,
                sheet != null ? sheet : other.sheet);
    }
}
