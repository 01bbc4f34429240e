package dev.gainline.extracts;

/** Shows how far long work has got. */
public interface Progress {
    long UNKNOWN = -1;

    Progress NONE = (task, total) -> () -> {};

    Bar begin(String task, long total);

    interface Bar extends AutoCloseable {
        void step();

        @Override
        default void close() {}
    }
}
