package dev.gainline.extracts;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** A JSON file, or one sheet: a run of events whose places all name one source. */
interface Part {
    String source();

    void read(Extract.Pass pass, Progress progress) throws IOException;

    /** Writes the lines or rows that have a reason, as a file that can be mended and read in its turn. */
    void copy(LongFunction<@Nullable String> reasons, Path file) throws IOException;
}
