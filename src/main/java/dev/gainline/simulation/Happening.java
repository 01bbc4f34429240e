package dev.gainline.simulation;

import dev.gainline.event.Event;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * An event, and the day that the insurer's systems send it.
 *
 * @param currency the one that they state with it, if any
 */
public record Happening(
        LocalDate sent, Event event, @Nullable String currency) {
    public Happening(LocalDate sent, Event event) {
        this(sent, event, null);
    }
}
