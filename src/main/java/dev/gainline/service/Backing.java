package dev.gainline.service;

import static java.util.Objects.requireNonNullElse;

import dev.gainline.embedded.Broker;
import dev.gainline.embedded.DataDirectory;
import dev.gainline.embedded.Ports;
import dev.gainline.embedded.Postgres;
import dev.gainline.event.Refusal;
import dev.gainline.history.Database;
import dev.gainline.history.Schema;
import dev.gainline.history.SourceLog;
import dev.gainline.stream.Brokers;
import dev.gainline.stream.Cluster;
import dev.gainline.stream.Topic;
import dev.gainline.stream.TopicSetup;
import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** The broker and the database that the service stands on, embedded or not. */
final class Backing implements AutoCloseable {
    private static final int USUAL_KAFKA_PORT = 9092;
    private static final int USUAL_DATABASE_PORT = 5440;

    private @Nullable Broker broker;
    private volatile @Nullable Postgres postgres;

    /** Starts what is embedded, side by side, and waits for what is not. Whatever did start is stopped by {@link #close}. */
    Site start(Settings settings, DataDirectory directory, Waiting waiting) throws Exception {
        Storage storage = settings.storage();
        Optional.ofNullable(settings.access().tls()).ifPresent(TlsPair::check);
        // First, since it would still hold its port.
        Postgres.stopOrphan(directory.postgres());
        int port = Ports.require(settings.access().listen(), settings.ports().http(), "--port");
        int kafkaPort =
                storage.kafka() != null ? 0 : Ports.choose(settings.ports().kafka(), USUAL_KAFKA_PORT, "--kafka-port");
        int databasePort = storage.database() != null
                ? 0
                : Ports.choose(settings.ports().database(), USUAL_DATABASE_PORT, "--db-port");
        Optional.ofNullable(directory.shortage()).ifPresent(shortage -> {
            throw new Refusal(shortage);
        });
        settings.logs().say("Starting Gainline in " + directory.root());

        FutureTask<Database> starting = new FutureTask<>(() -> {
            if (storage.database() != null) {
                return storage.database();
            }
            Postgres started = new Postgres(directory.postgres(), databasePort);
            postgres = started;
            return started.database();
        });
        Thread starter = new Thread(starting, "postgres-starter");
        starter.start();
        try {
            Brokers brokers =
                    storage.kafka() != null ? storage.kafka() : startBroker(directory, kafkaPort, settings.logs());
            Database database = starting.get();
            Schema schema = waiting.until(() -> new Schema(database));
            TopicSetup topics = waiting.until(() -> new TopicSetup(brokers, storage.topicPrefix(), storage.replicas())
                    .requireNoEarlierRelease(Site.instance(settings, directory)));
            schema.migrate();
            // Before a mistyped prefix has topics made for it.
            SourceLog.checkName(database.jdbi(), Topic.EVENTS.in(storage.topicPrefix()));
            Cluster cluster =
                    waiting.until(() -> topics.prepare(settings.scale().partitions()));

            SourceLog.claim(database.jdbi(), cluster);
            directory.announce(new DataDirectory.Addresses(kafkaPort, databasePort));
            return new Site(
                    settings,
                    port,
                    cluster,
                    database,
                    directory,
                    directory.stateFor(cluster.manifest().stateId()));
        } catch (ExecutionException e) {
            throw e.getCause() instanceof Exception cause ? cause : e;
        } finally {
            starter.join();
        }
    }

    private Brokers startBroker(DataDirectory directory, int port, Logs logs) throws Exception {
        Broker.onFatalError(() -> {
            logs.complain(requireNonNullElse(
                    directory.shortage(),
                    "the embedded broker has failed, so the service stops; no acknowledged event is lost"));
            IOUtils.closeQuietly((Closeable) this::stopPostgres);
        });
        broker = new Broker(directory.kafka(), port);
        return new Brokers(broker.address());
    }

    private void stopPostgres() throws IOException {
        Postgres running = postgres;
        if (running != null) {
            running.close();
        }
    }

    @Override
    public void close() throws IOException {
        try {
            stopPostgres();
        } finally {
            if (broker != null) {
                broker.close();
            }
        }
    }
}
