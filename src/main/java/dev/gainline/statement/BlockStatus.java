package dev.gainline.statement;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * How far a block has got.
 *
 * @param asOf the clock, once it has reached the first period
 * @param closedThrough the last day of the last period that is closed
 * @param events those accepted, each counted once
 * @param waiting those that wait for a definition, or for a pass over the policies
 * @param offset of the last record that the block took from its partition of the events topic
 */
public record BlockStatus(
        String block,
        State state,
        @Nullable LocalDate asOf,
        @Nullable LocalDate closedThrough,
        long events,
        long waiting,
        long offset) {

    public enum State {
        /** It has no definition yet. */
        UNDEFINED,
        /** Its statements are about to change. */
        WORKING,
        /** Its statements reflect every event up to {@code offset}. */
        CURRENT
    }
}
