package dev.gainline.stream.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
import org.rocksdb.StringAppendOperator;
import org.rocksdb.WriteBatch;
import org.rocksdb.WriteBufferManager;
import org.rocksdb.WriteOptions;

/** One partition's RocksDB, and how it is tuned. */
final class Rocks implements AutoCloseable {
    private static final long MIB = 1024 * 1024;

    /** Shared by every partition, so that memory has one cap however many there are. */
    private static final Options OPTIONS = options();

    /** The changelog is the log that counts. */
    private static final WriteOptions UNLOGGED = new WriteOptions().setDisableWAL(true);

    private final RocksDB db;

    Rocks(Path folder) throws IOException, RocksDBException {
        this.db = RocksDB.open(OPTIONS, Files.createDirectories(folder).toString());
    }

    private static Options options() {
        RocksDB.loadLibrary();
        Cache cache = new LRUCache(512 * MIB, 3, false, 0.5);
        return new Options()
                .setCreateIfMissing(true)
                .setMergeOperator(new StringAppendOperator(""))
                .setCompressionType(CompressionType.LZ4_COMPRESSION)
                .setWriteBufferSize(32 * MIB)
                .setMaxWriteBufferNumber(3)
                // Keys are rarely rewritten, so merging files often would only copy them.
                .setCompactionStyle(CompactionStyle.UNIVERSAL)
                .setWriteBufferManager(new WriteBufferManager(256 * MIB, cache))
                // A policy that is looked up is most often new, and the Bloom filters say so without a search.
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

    byte @Nullable [] get(byte[] key) throws RocksDBException {
        // A miss in get costs a C++ exception, which is several times the look-up.
        return db.keyMayExist(key, null) ? db.get(key) : null;
    }

    RocksRange range(byte[] from, byte[] to) {
        return new RocksRange(db, from, to);
    }

    /** Null deletes the key. */
    void put(byte[] key, byte @Nullable [] value) throws RocksDBException {
        if (value == null) {
            db.delete(UNLOGGED, key);
        } else {
            db.put(UNLOGGED, key, value);
        }
    }

    /** Adds to the end of a value without reading it. */
    void append(byte[] key, byte[] more) throws RocksDBException {
        db.merge(UNLOGGED, key, more);
    }

    void write(WriteBatch batch) throws RocksDBException {
        db.write(UNLOGGED, batch);
    }

    void flush() throws RocksDBException {
        try (FlushOptions waiting = new FlushOptions().setWaitForFlush(true)) {
            db.flush(waiting);
        }
    }

    @Override
    public void close() {
        db.close();
    }
}
