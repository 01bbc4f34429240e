package dev.gainline.event;

import org.jspecify.annotations.Nullable;

/** An input that changed nothing, and why. Its block and id are given where they could be read. */
public record Rejection(@Nullable String block, @Nullable String id, String reason, Input input) implements Reading {}
