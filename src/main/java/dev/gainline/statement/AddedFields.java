package dev.gainline.statement;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** A record that an earlier release wrote lacks the amounts that were added since. They read as 0. */
final class AddedFields {
    private AddedFields() {}

    static BigDecimal orZero(@Nullable BigDecimal amount, BigDecimal sibling) {
        return amount != null ? amount : zeroLike(sibling);
    }

    /** Zero with as many decimal places as another amount of the same record. */
    static BigDecimal zeroLike(BigDecimal sibling) {
        return BigDecimal.valueOf(0, sibling.scale());
    }
}
