package dev.gainline.stream.store;

import dev.gainline.ledger.Ledger;
import dev.gainline.ledger.Results;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;

/** The ledgers of one partition. Whatever is done to them is saved in the transaction that it was done in. */
public final class Shelf implements AutoCloseable {
    private static final String STORE = "books";

    private final KeyValueStore<Bytes, byte[]> store;
    private final CommitSignal.Subscription commits;
    private final Results results;
    private final Map<String, Book> books = new HashMap<>();
    private final Set<StoredBlock> unsaved = new LinkedHashSet<>();

    private record Book(StoredBlock stored, Ledger ledger) {}

    public Shelf(ProcessingContext context, CommitSignal signal, Results results) {
        this.store = context.getStateStore(STORE);
        this.results = results;
        try (KeyValueIterator<Bytes, byte[]> saved = store.range(Key.MARKS.first(), Key.MARKS.last())) {
            saved.forEachRemaining(marks -> books.computeIfAbsent(Key.blockIn(marks.key), this::open));
        }
        this.commits = signal.subscribe(context, this::save);
    }

    public static StoreBuilder<?> store() {
        return BytesStore.builder(STORE, () -> new RocksStore(STORE));
    }

    public static String changelogOf(String application) {
        return application + "-" + STORE + "-changelog";
    }

    public Set<String> blocks() {
        return Collections.unmodifiableSet(books.keySet());
    }

    /** Lets work be done on a block's ledger, which is opened if it is new. */
    public void change(String block, Consumer<Ledger> work) {
        Book book = books.computeIfAbsent(block, this::open);
        work.accept(book.ledger());
        boolean first = unsaved.isEmpty();
        unsaved.add(book.stored());
        if (first) {
            commits.callBeforeNext();
        }
    }

    @Override
    public void close() {
        commits.close();
    }

    private Book open(String block) {
        StoredBlock stored = new StoredBlock(block, store);
        return new Book(stored, new Ledger(stored.state(), stored, results));
    }

    private void save() {
        unsaved.forEach(StoredBlock::save);
        unsaved.clear();
    }
}
