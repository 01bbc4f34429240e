package dev.gainline.service;

import dev.gainline.embedded.DataDirectory;
import dev.gainline.history.Database;
import dev.gainline.webhook.Webhook;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the operator chose. Where no Kafka or database is named, an embedded one is started.
 *
 * @param kafkaPort of the embedded broker, or null for the usual one if it is free; likewise {@code databasePort}
 * @param partitions of the events topic, if it has to be created
 */
public record Settings(
        Path data,
        DataDirectory.Use use,
        int port,
        @Nullable String kafka,
        @Nullable Integer kafkaPort,
        @Nullable Database database,
        @Nullable Integer databasePort,
        String topicPrefix,
        int partitions,
        List<Webhook> webhooks) {}
