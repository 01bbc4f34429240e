package dev.gainline.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gainline.event.Refusal;
import dev.gainline.files.Records;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * What a prefix's topics are. It is kept beside them, so that every instance refuses the same things.
 *
 * @param version of the formats in the topics and the changelog
 * @param partitions that the events topic had when blocks were first placed on them
 * @param logId the events topic's own id, which tells it from any other of the same name
 * @param stateId likewise, of the changelog that holds the whole of the ledger's state
 */
public record Manifest(int version, int partitions, String logId, String stateId) {
    static final int VERSION = 1;
    private static final byte[] KEY = "manifest".getBytes(UTF_8);

    static Optional<Manifest> read(Brokers brokers, String prefix) {
        List<Manifest> all = new ArrayList<>();
        try (TopicReader reader = new TopicReader(brokers)) {
            reader.readAll(Topic.MANIFEST.in(prefix), record -> {
                if (Arrays.equals(record.key(), KEY) && record.value() != null) {
                    all.add(Records.read(record.value(), Manifest.class));
                }
            });
        }
        Optional<Manifest> latest = all.stream().reduce((earlier, later) -> later);
        if (latest.isPresent() && latest.get().version > VERSION) {
            throw new Refusal("the topics of %s have format version %d, which needs a newer Gainline"
                    .formatted(prefix, latest.get().version));
        }
        return latest;
    }

    void write(Cluster cluster) {
        try (TopicWriter writer = new TopicWriter(cluster)) {
            writer.write(new ProducerRecord<>(cluster.name(Topic.MANIFEST), KEY, Records.write(this)));
        }
    }
}
