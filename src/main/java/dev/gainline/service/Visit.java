package dev.gainline.service;

import static java.util.Objects.requireNonNull;

import dev.gainline.embedded.Broker;
import dev.gainline.embedded.DataDirectory;
import dev.gainline.embedded.Ports;
import dev.gainline.embedded.Postgres;
import dev.gainline.event.Refusal;
import dev.gainline.history.Database;
import dev.gainline.stream.Brokers;
import dev.gainline.stream.TopicSetup;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.commons.lang3.function.Failable;
import org.jspecify.annotations.Nullable;

/**
 * A command's way to a service's broker and database. What is embedded is borrowed from the service if that is running,
 * and else started for the while.
 */
public final class Visit implements AutoCloseable {
    private final Storage storage;
    private final Deque<AutoCloseable> started = new ArrayDeque<>();
    private @Nullable DataDirectory directory;
    private DataDirectory.@Nullable Addresses running;

    public Visit(Storage storage) {
        this.storage = storage;
    }

    public TopicSetup topics() throws Exception {
        return new TopicSetup(
                storage.kafka() != null ? storage.kafka() : embeddedKafka(), storage.topicPrefix(), storage.replicas());
    }

    public Database database() throws Exception {
        if (storage.database() != null) {
            return storage.database();
        } else if (DataDirectory.useOf(storage.data()).isEmpty()) {
            throw new Refusal("no service has run in %s; give the service's --data, or its --jdbc-url"
                    .formatted(storage.data().toAbsolutePath()));
        }
        enter();
        if (directory == null) {
            return Postgres.runningIn(
                    DataDirectory.postgresIn(storage.data()),
                    port(requireNonNull(running).database(), "database", "--jdbc-url"));
        }
        Postgres.stopOrphan(directory.postgres());
        Postgres postgres = new Postgres(directory.postgres(), Ports.require(0, ""));
        started.push(postgres);
        return postgres.database();
    }

    /** Whether it has borrowed from a service that is running. */
    public boolean borrows() {
        return running != null;
    }

    private Brokers embeddedKafka() throws Exception {
        if (!Files.isDirectory(DataDirectory.kafkaIn(storage.data()))) {
            throw new Refusal("%s holds no events; give the service's --data, or its --kafka"
                    .formatted(storage.data().toAbsolutePath()));
        }
        enter();
        if (directory == null) {
            return new Brokers(
                    Ports.LOOPBACK + ":" + port(requireNonNull(running).kafka(), "broker", "--kafka"));
        }
        Broker broker = new Broker(directory.kafka(), Ports.require(0, ""));
        started.push(broker);
        return new Brokers(broker.address());
    }

    private void enter() {
        if (directory == null && running == null) {
            running = DataDirectory.addressesIn(storage.data());
            if (running == null) {
                directory = DataDirectory.open(
                        storage.data(), DataDirectory.useOf(storage.data()).orElse(storage.use()));
                started.push(directory);
            }
        }
    }

    private int port(int port, String part, String flag) {
        if (port == 0) {
            throw new Refusal(
                    "the service in %s has no embedded %s; give its %s".formatted(storage.data(), part, flag));
        }
        return port;
    }

    @Override
    public void close() {
        started.forEach(Failable.asConsumer(AutoCloseable::close));
    }
}
