package dev.gainline.simulation;

import dev.gainline.event.Event;
import java.time.LocalDate;

/** An event, and the day that the insurer's systems send it. */
public record Happening(LocalDate sent, Event event) {}
