package dev.gainline.stream;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.gainline.event.Refusal;
import dev.gainline.stream.store.Shelf;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Creates the topics that are missing, and checks those that exist. */
public final class TopicSetup {
    private static final int RECORD_BYTES = 1_000_000;
    private static final int REPLICAS = 3;

    private final Admin admin;
    private final String prefix;

    private TopicSetup(Admin admin, String prefix) {
        this.admin = admin;
        this.prefix = prefix;
    }

    /** {@code partitions} is for an events topic that has to be created. */
    public static Cluster prepare(String bootstrapServers, String prefix, int partitions) throws InterruptedException {
        try (Admin admin = Cluster.admin(bootstrapServers)) {
            int replicas =
                    Math.min(REPLICAS, admin.describeCluster().nodes().get().size());
            TopicSetup setup = new TopicSetup(admin, prefix);
            Set<String> existing = admin.listTopics().names().get();
            for (Topic topic : Topic.values()) {
                if (existing.contains(topic.in(prefix))) {
                    setup.check(topic);
                } else {
                    // One partition keeps results in one order, and each more would lengthen every commit.
                    setup.create(topic, topic == Topic.EVENTS ? partitions : 1, replicas);
                }
            }
            TopicDescription events = setup.describe(Topic.EVENTS.in(prefix));
            String changelog = Shelf.changelogOf(Cluster.application(prefix));
            if (existing.contains(changelog)) {
                checkPartitions(events, setup.describe(changelog).partitions().size());
            }
            return new Cluster(
                    bootstrapServers,
                    prefix,
                    events.partitions().size(),
                    replicas,
                    events.topicId().toString());
        } catch (ExecutionException | KafkaException e) {
            throw new Refusal(
                    "Kafka at %s cannot be used: %s"
                            .formatted(
                                    bootstrapServers,
                                    requireNonNullElse(e.getCause(), e).getMessage()),
                    e);
        }
    }

    private void create(Topic topic, int partitions, int replicas) throws ExecutionException, InterruptedException {
        try {
            admin.createTopics(List.of(
                            new NewTopic(topic.in(prefix), partitions, (short) replicas).configs(topic.settings())))
                    .all()
                    .get();
        } catch (ExecutionException e) {
            // Another instance may have been starting too.
            if (!(e.getCause() instanceof TopicExistsException)) {
                throw e;
            }
        }
    }

    private void check(Topic topic) throws ExecutionException, InterruptedException {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic.in(prefix));
        Config config = requireNonNull(
                admin.describeConfigs(List.of(resource)).all().get().get(resource));
        Map<String, String> wrong = new TreeMap<>(topic.required());
        wrong.entrySet()
                .removeIf(setting ->
                        setting.getValue().equals(config.get(setting.getKey()).value()));
        if (Long.parseLong(config.get("max.message.bytes").value()) < RECORD_BYTES) {
            wrong.put("max.message.bytes", Integer.toString(RECORD_BYTES));
        }
        if (!wrong.isEmpty()) {
            String settings = wrong.entrySet().stream().map(Object::toString).collect(Collectors.joining(","));
            throw new Refusal(
                    "the topic %1$s has settings that would lose or misdate records; mend it with: kafka-configs.sh --alter --topic %1$s --add-config %2$s"
                            .formatted(resource.name(), settings));
        }
    }

    private static void checkPartitions(TopicDescription events, int before) {
        if (events.partitions().size() != before) {
            throw new Refusal(
                    "the topic %s had %d partitions and now has %d, which would split blocks from their state; send its events to a new --topic-prefix"
                            .formatted(
                                    events.name(), before, events.partitions().size()));
        }
    }

    /** A topic that was just created takes a moment to reach every broker. */
    private TopicDescription describe(String topic) throws ExecutionException, InterruptedException {
        for (int tries = 1; ; tries++) {
            try {
                return requireNonNull(admin.describeTopics(List.of(topic))
                        .allTopicNames()
                        .get()
                        .get(topic));
            } catch (ExecutionException e) {
                if (tries == 100 || !(e.getCause() instanceof UnknownTopicOrPartitionException)) {
                    throw e;
                }
                Thread.sleep(100);
            }
        }
    }
}
