package dev.gainline.event;

/** What an input turned out to be. */
public sealed interface Reading permits Arrival, Rejection {
    Input input();
}
