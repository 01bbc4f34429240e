package dev.gainline.stream;

import dev.gainline.statement.Alert;
import dev.gainline.stream.store.Shelf;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.io.file.PathUtils;
import org.jspecify.annotations.Nullable;

/** One partition's ledgers, made again from its events, apart from the running service. Its store is on disk. */
public final class Replay implements AutoCloseable {
    private static final int RECORDS_IN_A_SAVE = 20_000;

    private final Path folder;
    private final Shelf shelf;
    private final Router router;
    private long records;

    /** The outputs are what the service would publish, but that nothing is forwarded and no alert is tested. */
    public Replay(Cluster cluster, Consumer<Output> outputs, BiConsumer<byte[], byte @Nullable []> changelog)
            throws IOException {
        Outlets outlets = new Outlets(output -> {
            if (output.topic() != Topic.EVENTS) {
                outputs.accept(output);
            }
        });
        this.folder = Files.createTempDirectory("gainline-replay");
        this.shelf = Shelf.inFolder(folder, changelog, outlets);
        this.router = new Router(cluster, shelf, outlets);
    }

    public void take(Logged record) {
        router.route(record, (arrival, ledger) -> {
            ledger.accept(arrival);
            if (ledger.busy()) {
                ledger.advance(() -> true);
            }
        });
        if (++records % RECORDS_IN_A_SAVE == 0) {
            shelf.save();
        }
    }

    /** Alerts depend on when a block was looked at, so each block is handed those that it had. */
    public void finish(Function<String, List<Alert>> alertsOf) {
        for (String block : shelf.blocks()) {
            shelf.change(block, ledger -> {
                ledger.advance(() -> true);
                ledger.recall(alertsOf.apply(block));
            });
        }
        shelf.save();
    }

    @Override
    public void close() throws IOException {
        shelf.close();
        PathUtils.deleteDirectory(folder);
    }
}
