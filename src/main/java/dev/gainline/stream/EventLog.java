package dev.gainline.stream;

import static java.util.Objects.requireNonNull;

import dev.gainline.event.Arrival;
import dev.gainline.event.Place;
import dev.gainline.event.Reading;
import dev.gainline.event.Rejection;
import dev.gainline.files.Records;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/** The way in to the events topic, for events that do not come through Kafka already. */
public final class EventLog implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Cluster cluster;
    private final KafkaProducer<String, byte[]> producer;
    private final Admin admin;

    /** Kafka did not confirm. Some records may have reached it even so. */
    public static final class Unavailable extends RuntimeException {
        private static final long serialVersionUID = 1;

        Unavailable(Exception cause) {
            super(cause);
        }
    }

    public EventLog(Cluster cluster) {
        this.cluster = cluster;
        this.producer = cluster.producer();
        this.admin = Cluster.admin(cluster.bootstrapServers());
    }

    /** Puts arrivals in the events topic and rejections in theirs, and says where once Kafka has them all. */
    public List<Place.Offset> append(List<? extends Reading> readings) throws InterruptedException {
        try {
            List<Future<RecordMetadata>> sent = new ArrayList<>();
            for (Reading reading : readings) {
                Future<RecordMetadata> confirmation = producer.send(recordOf(reading));
                if (confirmation.isDone()) {
                    // Fails at the first record that timed out, and not after as long again for each of the rest.
                    confirmation.get();
                }
                sent.add(confirmation);
            }
            List<Place.Offset> places = new ArrayList<>();
            for (Future<RecordMetadata> confirmation : sent) {
                RecordMetadata record = confirmation.get();
                places.add(new Place.Offset(record.topic(), record.partition(), record.offset()));
            }
            return places;
        } catch (ExecutionException | KafkaException e) {
            throw new Unavailable(e);
        }
    }

    /** Where some topics end just now, counting transactions that are still open. */
    public List<Place.Offset> ends(Collection<Topic> topics) throws InterruptedException {
        try {
            Map<TopicPartition, OffsetSpec> latest = topics.stream()
                    .flatMap(topic -> producer.partitionsFor(cluster.name(topic)).stream())
                    .collect(Collectors.toMap(
                            info -> new TopicPartition(info.topic(), info.partition()), info -> OffsetSpec.latest()));
            return admin.listOffsets(latest).all().get().entrySet().stream()
                    .map(end -> new Place.Offset(
                            end.getKey().topic(),
                            end.getKey().partition(),
                            end.getValue().offset()))
                    .toList();
        } catch (ExecutionException | KafkaException e) {
            throw new Unavailable(e);
        }
    }

    public int partitionOf(String block) {
        return cluster.partitionOf(block);
    }

    /** Reads a block's well-formed events from its partition, up to the last that Kafka has acknowledged. */
    public void replay(String block, Consumer<Arrival> events) {
        TopicPartition partition = new TopicPartition(cluster.name(Topic.EVENTS), partitionOf(block));
        try (KafkaConsumer<byte[], byte[]> consumer = cluster.eventsConsumer()) {
            long end = requireNonNull(admin.listOffsets(Map.of(partition, OffsetSpec.latest()))
                            .all()
                            .get()
                            .get(partition))
                    .offset();
            consumer.assign(List.of(partition));
            Instant deadline = Instant.now().plus(PATIENCE);
            while (consumer.position(partition) < end) {
                ConsumerRecords<byte[], byte[]> records = consumer.poll(Duration.ofMillis(100));
                for (ConsumerRecord<byte[], byte[]> record : records) {
                    Place.Offset place = new Place.Offset(record.topic(), record.partition(), record.offset());
                    if (Forwarding.read(record.value(), place, record.headers(), record.timestamp())
                                    instanceof Arrival arrival
                            && arrival.event().block().equals(block)) {
                        events.accept(arrival);
                    }
                }
                if (!records.isEmpty()) {
                    deadline = Instant.now().plus(PATIENCE);
                } else if (Instant.now().isAfter(deadline)) {
                    throw new KafkaException("The events topic stopped answering");
                }
            }
        } catch (ExecutionException | InterruptedException | KafkaException e) {
            throw new Unavailable(e);
        }
    }

    private ProducerRecord<String, byte[]> recordOf(Reading reading) {
        if (reading instanceof Rejection rejection) {
            return new ProducerRecord<>(cluster.name(Topic.REJECTIONS), rejection.block(), Records.of(rejection));
        }
        String block = ((Arrival) reading).event().block();
        return new ProducerRecord<>(
                cluster.name(Topic.EVENTS),
                cluster.partitionOf(block),
                block,
                reading.input().bytes());
    }

    @Override
    public void close() {
        producer.close(Duration.ofSeconds(5));
        admin.close(Duration.ofSeconds(5));
    }
}
