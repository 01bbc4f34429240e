package dev.gainline.stream.store;

import java.util.UUID;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Many keys and values as one changelog record, which {@link RocksStore} opens.
 *
 * <p>Each pack has a key of its own, so compaction keeps them all, and a restore applies them in order. That suits
 * what is rarely rewritten and never deleted: events and policies.
 */
final class Pack {
    private static final int BYTES = 256 * 1024;

    private final KeyValueStore<Bytes, byte[]> store;
    private @Nullable Encoder open;

    Pack(KeyValueStore<Bytes, byte[]> store) {
        this.store = store;
    }

    void add(Bytes key, byte[] value) {
        if (open != null && open.size() + value.length > BYTES) {
            seal();
        }
        if (open == null) {
            open = new Encoder();
        }
        open.bytes(key.get()).bytes(value);
    }

    void seal() {
        if (open != null) {
            store.put(Key.PACK.of(UUID.randomUUID().toString()), open.finish());
            open = null;
        }
    }
}
