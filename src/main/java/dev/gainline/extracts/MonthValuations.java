package dev.gainline.extracts;

import dev.gainline.event.Event;
import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The reserves that an extract states for one block. Only its own month's are recalled, and only if that month came before. */
final class MonthValuations {
    /** The ids are val-202501-POLICY-1, and then -2 for a correction. They are a stored format. */
    static final String PREFIX = "val-";

    private final String block;
    private final YearMonth month;
    private final String monthPrefix;
    private final Versions versions = new Versions();

    MonthValuations(String block, YearMonth month, boolean cameBefore, Listener listener) {
        this.block = block;
        this.month = month;
        this.monthPrefix = prefixOf(month);
        if (cameBefore) {
            new Wanted(List.of(), monthPrefix).recall(listener, block, versions::add);
        }
    }

    /** Null takes back what an earlier copy stated. Returns whether anything changed. */
    boolean state(String policy, @Nullable BigDecimal reserve, Consumer<Event> output) {
        return versions.set(
                monthPrefix + Fingerprint.partOfId(policy),
                reserve == null ? null : id -> new Event.Valuation(id, block, month.atEndOfMonth(), policy, reserve),
                output);
    }

    /**
     * A reinstatement puts a policy back in force in the months whose extracts showed that it had left, and which booked
     * no reserve for it. The id sorts after a numbered one, so a reserve that such an extract did state stands instead.
     */
    void stateNoneIn(YearMonth earlier, String policy, Consumer<Event> output) {
        output.accept(new Event.Valuation(
                prefixOf(earlier) + Fingerprint.partOfId(policy) + "-z",
                block,
                earlier.atEndOfMonth(),
                policy,
                BigDecimal.ZERO));
    }

    private static String prefixOf(YearMonth month) {
        return PREFIX + Months.compact(month) + "-";
    }
}
