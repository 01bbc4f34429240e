package dev.gainline.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.io.function.Uncheck;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Grouped;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.processor.api.ContextualFixedKeyProcessor;
import org.apache.kafka.streams.processor.api.FixedKeyRecord;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;

/** What Gainline is measured against. Each reads a topic that holds a warm-up and then a book, and gives its seconds for the book. */
record Rivals(Kafka kafka, String topic, Book warmUp, Book book) {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String IDS = "ids";

    /** A plain consumer that only parses. */
    double limit() {
        Progress progress = new Progress(warmUp.events());
        try (KafkaConsumer<byte[], byte[]> consumer = kafka.consumer(topic, new ByteArrayDeserializer())) {
            while (progress.events.get() < warmUp.events() + book.events()) {
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(100))) {
                    progress.parse(record.value());
                }
            }
        }
        return progress.seconds();
    }

    /** Kafka Streams, exactly once, with a RocksDB store of ids and a sum for each block. */
    double baseline(Path state, int threads) throws Exception {
        String sums = topic + "-sums";
        try (Admin admin = kafka.admin()) {
            admin.createTopics(List.of(new NewTopic(sums, 1, (short) 1))).all().get();
        }
        Progress progress = new Progress(warmUp.events());
        long cents = cents(warmUp.amounts().add(book.amounts()));
        Map<String, Long> latest = new HashMap<>();
        try (KafkaStreams streams = new KafkaStreams(summing(sums, progress), settings(state, threads));
                KafkaConsumer<String, String> results = kafka.consumer(sums)) {
            streams.start();
            while (latest.values().stream().mapToLong(Long::longValue).sum() != cents) {
                assertThat(streams.state().isRunningOrRebalancing()).isTrue();
                results.poll(Duration.ofMillis(100)).forEach(sum -> latest.put(sum.key(), Long.valueOf(sum.value())));
            }
            return progress.seconds();
        }
    }

    private Topology summing(String sums, Progress progress) {
        StreamsBuilder builder = new StreamsBuilder()
                .addStateStore(Stores.keyValueStoreBuilder(
                        Stores.persistentKeyValueStore(IDS), Serdes.String(), Serdes.ByteArray()));
        builder.stream(topic, Consumed.with(Serdes.String(), Serdes.ByteArray()))
                .processValues(() -> new FirstOfEachId(progress), IDS)
                .groupByKey(Grouped.with(Serdes.String(), Serdes.Long()))
                .reduce(Long::sum)
                .toStream()
                .mapValues(sum -> Long.toString(sum))
                .to(sums, Produced.with(Serdes.String(), Serdes.String()));
        return builder.build();
    }

    /** Gainline's own batching and reading. The sums are cached, and Kafka Streams gives RocksDB Bloom filters by default. */
    private StreamsConfig settings(Path state, int threads) {
        return new StreamsConfig(Map.of(
                "application.id",
                topic + "-baseline",
                "bootstrap.servers",
                kafka.servers(),
                "processing.guarantee",
                StreamsConfig.EXACTLY_ONCE_V2,
                "state.dir",
                state.toString(),
                "num.stream.threads",
                threads,
                "producer.batch.size",
                262_144,
                "producer.linger.ms",
                5,
                "producer.compression.type",
                "lz4",
                "consumer.max.poll.records",
                5_000));
    }

    private static long cents(BigDecimal amount) {
        return amount.movePointRight(2).longValueExact();
    }

    private static final class FirstOfEachId extends ContextualFixedKeyProcessor<String, byte[], Long> {
        private final Progress progress;

        FirstOfEachId(Progress progress) {
            this.progress = progress;
        }

        @Override
        public void process(FixedKeyRecord<String, byte[]> record) {
            JsonNode event = progress.parse(record.value());
            KeyValueStore<String, byte[]> ids = context().getStateStore(IDS);
            if (ids.putIfAbsent(record.key() + "/" + event.get("id").asText(), new byte[0]) == null) {
                context()
                        .forward(
                                record.withValue(Math.round(event.path("amount").asDouble() * 100)));
            }
        }
    }

    private static final class Progress {
        private final AtomicLong events = new AtomicLong();
        private final long untimed;
        private volatile long begun;

        Progress(long untimed) {
            this.untimed = untimed;
        }

        JsonNode parse(byte[] event) {
            if (events.incrementAndGet() == untimed) {
                begun = System.nanoTime();
            }
            return Uncheck.get(() -> JSON.readTree(event));
        }

        double seconds() {
            return (System.nanoTime() - begun) / 1e9;
        }
    }
}
