package dev.gainline.stream.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.errors.ProcessorStateException;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.jspecify.annotations.Nullable;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.BloomFilter;
import org.rocksdb.Cache;
import org.rocksdb.CompactionStyle;
import org.rocksdb.CompressionType;
import org.rocksdb.FlushOptions;
import org.rocksdb.InfoLogLevel;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.WriteBatch;
import org.rocksdb.WriteBufferManager;
import org.rocksdb.WriteOptions;

/** RocksDB, which opens each {@link Pack} that it is given, whether live or from the changelog. */
class RocksStore extends BytesStore {
    private static final long MIB = 1024 * 1024;

    /** Shared by every partition, so that memory has one cap however many there are. */
    private static final Options OPTIONS = options();

    /** The changelog is the log that counts. */
    private static final WriteOptions UNLOGGED = new WriteOptions().setDisableWAL(true);

    private @Nullable RocksDB db;

    RocksStore(String name) {
        super(name);
    }

    private static Options options() {
        RocksDB.loadLibrary();
        Cache cache = new LRUCache(512 * MIB, 3, false, 0.5);
        return new Options()
                .setCreateIfMissing(true)
                .setCompressionType(CompressionType.LZ4_COMPRESSION)
                .setWriteBufferSize(32 * MIB)
                .setMaxWriteBufferNumber(3)
                // Keys are rarely rewritten, so merging files often would only copy them.
                .setCompactionStyle(CompactionStyle.UNIVERSAL)
                .setWriteBufferManager(new WriteBufferManager(256 * MIB, cache))
                // Nearly every id that is looked up is new, and the Bloom filters say so without a search.
                .setMemtableWholeKeyFiltering(true)
                .setMemtablePrefixBloomSizeRatio(0.02)
                .setTableFormatConfig(new BlockBasedTableConfig()
                        .setFilterPolicy(new BloomFilter(10))
                        .setBlockCache(cache)
                        .setCacheIndexAndFilterBlocks(true)
                        .setPinL0FilterAndIndexBlocksInCache(true))
                .setInfoLogLevel(InfoLogLevel.ERROR_LEVEL)
                .setKeepLogFileNum(2);
    }

    @Override
    public void init(StateStoreContext context, StateStore root) {
        open(context.stateDir().toPath().resolve(name()));
        context.register(root, this::write);
    }

    void open(Path folder) {
        try {
            db = RocksDB.open(OPTIONS, Files.createDirectories(folder).toString());
        } catch (IOException | RocksDBException e) {
            throw new ProcessorStateException(e);
        }
    }

    @Override
    public void put(Bytes key, byte @Nullable [] value) {
        write(key.get(), value);
    }

    private void write(byte[] key, byte @Nullable [] value) {
        try {
            if (value == null) {
                db().delete(UNLOGGED, key);
            } else if (Key.PACK.isKindOf(key)) {
                unpack(new Decoder(value));
            } else {
                db().put(UNLOGGED, key, value);
            }
        } catch (RocksDBException e) {
            throw new ProcessorStateException(e);
        }
    }

    private void unpack(Decoder pack) throws RocksDBException {
        try (WriteBatch batch = new WriteBatch()) {
            while (pack.hasMore()) {
                batch.put(pack.bytes(), pack.bytes());
            }
            db().write(UNLOGGED, batch);
        }
    }

    @Override
    public byte @Nullable [] get(Bytes key) {
        try {
            // A miss in get costs a C++ exception, which is several times the look-up.
            return db().keyMayExist(key.get(), null) ? db().get(key.get()) : null;
        } catch (RocksDBException e) {
            throw new ProcessorStateException(e);
        }
    }

    @Override
    public KeyValueIterator<Bytes, byte[]> range(Bytes from, Bytes to) {
        return new RocksRange(db(), from, to);
    }

    @Override
    public void flush() {
        try (FlushOptions waiting = new FlushOptions().setWaitForFlush(true)) {
            db().flush(waiting);
        } catch (RocksDBException e) {
            throw new ProcessorStateException(e);
        }
    }

    @Override
    public void close() {
        if (db != null) {
            db.close();
            db = null;
        }
    }

    @Override
    public boolean persistent() {
        return true;
    }

    @Override
    public boolean isOpen() {
        return db != null;
    }

    private RocksDB db() {
        return requireNonNull(db, "The store is closed");
    }
}
