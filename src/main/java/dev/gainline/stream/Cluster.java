package dev.gainline.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.StreamsConfig;

/**
 * A Kafka cluster with Gainline's topics on it, and the settings of each client.
 *
 * @param partitions of the events topic
 * @param logId the events topic's own id, which tells it from any other of the same name
 */
public record Cluster(String bootstrapServers, String prefix, int partitions, int replicas, String logId) {
    /** A dead instance's partitions move after this long; Kafka's default is 45 s. */
    private static final String SESSION_MS = "10000";

    private static final String HEARTBEAT_MS = "1000";

    /** Large batches are much of the speed, and a short wait fills them. */
    private static final Map<String, String> BATCHING =
            Map.of("batch.size", "262144", "linger.ms", "5", "compression.type", "lz4");

    public String name(Topic topic) {
        return topic.in(prefix);
    }

    /** Where Java's own producer would put a record keyed by the block. It can never change. */
    int partitionOf(String block) {
        return Utils.toPositive(Utils.murmur2(block.getBytes(UTF_8))) % partitions;
    }

    static String application(String prefix) {
        return prefix + "-ledger";
    }

    /** {@code instance} stays the same over a restart, which then need not wait for the old session to end. */
    public Map<String, String> streamsSettings(String instance, Path stateDirectory) {
        Map<String, String> settings = new HashMap<>();
        BATCHING.forEach((key, value) -> settings.put(StreamsConfig.producerPrefix(key), value));
        settings.put("application.id", application(prefix));
        settings.put("processing.guarantee", StreamsConfig.EXACTLY_ONCE_V2);
        settings.put("state.dir", stateDirectory.resolve(logId).toString());
        settings.put("replication.factor", Integer.toString(replicas));
        // An idle thread looks at its timers only between polls.
        settings.put("poll.ms", "10");
        settings.put("main.consumer.group.instance.id", instance);
        settings.put("main.consumer.session.timeout.ms", SESSION_MS);
        settings.put("main.consumer.heartbeat.interval.ms", HEARTBEAT_MS);
        // Offsets that cannot be found must never mean skipping to the end.
        settings.put("main.consumer.auto.offset.reset", "earliest");
        return settings;
    }

    /** A consumer of results, which keeps its own offsets. */
    public KafkaConsumer<String, String> resultsConsumer(String group, String instance) {
        Map<String, Object> settings = client();
        settings.put("group.id", prefix + "-" + group);
        settings.put("group.instance.id", instance);
        settings.put("session.timeout.ms", SESSION_MS);
        settings.put("heartbeat.interval.ms", HEARTBEAT_MS);
        settings.put("isolation.level", "read_committed");
        settings.put("enable.auto.commit", "false");
        settings.put("auto.offset.reset", "earliest");
        settings.put("max.poll.records", "5000");
        return new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer());
    }

    KafkaConsumer<byte[], byte[]> eventsConsumer() {
        Map<String, Object> settings = client();
        settings.put("isolation.level", "read_committed");
        settings.put("auto.offset.reset", "earliest");
        settings.put("max.poll.records", "5000");
        return new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    KafkaProducer<String, byte[]> producer() {
        Map<String, Object> settings = client();
        settings.putAll(BATCHING);
        settings.put("acks", "all");
        // A sender would rather hear soon that Kafka is away. Sending again is always safe.
        settings.put("max.block.ms", "10000");
        settings.put("request.timeout.ms", "10000");
        settings.put("delivery.timeout.ms", "20000");
        return new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer());
    }

    static Admin admin(String bootstrapServers) {
        return Admin.create(Map.of(
                "bootstrap.servers",
                bootstrapServers,
                "request.timeout.ms",
                "10000",
                "default.api.timeout.ms",
                "20000"));
    }

    private Map<String, Object> client() {
        return new HashMap<>(Map.of("bootstrap.servers", bootstrapServers));
    }
}
