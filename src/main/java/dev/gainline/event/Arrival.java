package dev.gainline.event;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A well-formed event, on its way to its block.
 *
 * @param received the day that it was first received: an event dated later moves the clock only this far
 * @param currency the code that the sender gave, which must be its block's
 * @param format that of the release which first took it. A close freezes its periods by that release's rules.
 */
public record Arrival(
        Event event,
        LocalDate received,
        Input input,
        @Nullable String currency,
        int format) implements Reading {
    /** The format of this release's topics and stored state. */
    public static final int CURRENT_FORMAT = 2;

    public Arrival(Event event, LocalDate received, Input input) {
        this(event, received, input, null, CURRENT_FORMAT);
    }

    public Rejection rejected(String reason) {
        return new Rejection(event.block(), event.id(), reason, input);
    }
}
