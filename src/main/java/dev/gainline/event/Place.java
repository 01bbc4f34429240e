package dev.gainline.event;

/** Where an input was found. */
public sealed interface Place {

    /** A line of a file or of a request, counted from 1. */
    record Line(String source, long line) implements Place {
        @Override
        public String toString() {
            return source + ":" + line;
        }
    }

    record Offset(String topic, int partition, long offset) implements Place {
        @Override
        public String toString() {
            return "%s[%d]@%d".formatted(topic, partition, offset);
        }
    }
}
