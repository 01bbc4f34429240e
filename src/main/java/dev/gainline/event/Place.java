package dev.gainline.event;

/** Where an input was found. */
public sealed interface Place {

    /** In a file or a request. */
    sealed interface InFile extends Place {
        String source();

        /** Counted from 1. */
        long number();
    }

    /** A row of a sheet. */
    record Row(String source, long row) implements InFile {
        @Override
        public long number() {
            return row;
        }

        @Override
        public String toString() {
            return source + ", row " + row;
        }
    }

    record Line(String source, long line) implements InFile {
        @Override
        public long number() {
            return line;
        }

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
