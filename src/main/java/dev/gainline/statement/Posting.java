package dev.gainline.statement;

import dev.gainline.event.Event;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A line of a block's journal: an event that has been entered, or taken back. Lines are never changed.
 *
 * @param received the day that the event, or the void that takes it back, was received
 * @param closedThrough the end of the last period that was closed by then
 * @param voidedBy the id of the void, on a line that takes the event back
 */
public record Posting(
        Event event,
        LocalDate received,
        @Nullable LocalDate closedThrough,
        @Nullable String voidedBy) {}
