package dev.gainline.event;

import java.time.LocalDate;

/**
 * A well-formed event, on its way to its block.
 *
 * @param received the day that it was first received: an event dated later moves the clock only this far
 */
public record Arrival(Event event, LocalDate received, Input input) implements Reading {

    public Rejection rejected(String reason) {
        return new Rejection(event.block(), event.id(), reason, input);
    }
}
