package dev.gainline.statement;

import dev.gainline.event.Event;
import dev.gainline.event.Place;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A definition, a close or a void as it reached the log, whether or not its block then took it.
 *
 * @param date that a close runs to
 * @param target of a void
 * @param by who signed in to send it
 * @param onBehalfOf who the event itself says did it
 */
public record Action(
        String block,
        String id,
        String type,
        @Nullable LocalDate date,
        @Nullable String target,
        @Nullable String by,
        @Nullable String onBehalfOf,
        Instant at,
        LocalDate received,
        Place.Offset place) {

    public static boolean isOne(Event event) {
        return event instanceof Event.Define || event instanceof Event.Close || event instanceof Event.Voiding;
    }
}
