package dev.gainline.service;

import dev.gainline.embedded.DataDirectory;
import dev.gainline.history.Database;
import dev.gainline.stream.Brokers;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where a service's data is. Where no Kafka or database is named, it is embedded, in the data directory.
 *
 * @param replicas of a topic that has to be created, or null to go by the number of brokers
 */
public record Storage(
        Path data,
        DataDirectory.Use use,
        @Nullable Brokers kafka,
        @Nullable Database database,
        String topicPrefix,
        @Nullable Integer replicas) {}
