package dev.gainline.service;

import dev.gainline.embedded.Broker;
import dev.gainline.embedded.DataDirectory;
import dev.gainline.embedded.Ports;
import dev.gainline.embedded.Postgres;
import dev.gainline.history.Database;
import dev.gainline.history.SourceLog;
import dev.gainline.stream.Cluster;
import dev.gainline.stream.TopicSetup;
import java.io.IOException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/** The broker and the database that the service stands on, embedded or not. */
final class Backing implements AutoCloseable {
    private static final int USUAL_KAFKA_PORT = 9092;
    private static final int USUAL_DATABASE_PORT = 5440;

    private @Nullable Broker broker;
    private @Nullable Postgres postgres;

    /** Starts what is embedded, side by side. Whatever did start is stopped by {@link #close}. */
    Site start(Settings settings, DataDirectory directory) throws Exception {
        // First, since it would still hold its port.
        Postgres.stopOrphan(directory.postgres());
        int port = Ports.require(settings.port(), "--port");
        int kafkaPort = Ports.choose(settings.kafkaPort(), USUAL_KAFKA_PORT, "--kafka-port");
        int databasePort = Ports.choose(settings.databasePort(), USUAL_DATABASE_PORT, "--db-port");
        System.err.println("Starting Gainline in " + directory.root());
        FutureTask<Database> database = new FutureTask<>(() -> {
            if (settings.database() != null) {
                return settings.database();
            }
            postgres = new Postgres(directory.postgres(), databasePort);
            return postgres.database();
        });
        Thread starter = new Thread(database, "postgres-starter");
        starter.start();
        try {
            String kafka = settings.kafka();
            if (kafka == null) {
                broker = new Broker(directory.kafka(), kafkaPort);
                kafka = broker.address();
            }
            Cluster cluster = TopicSetup.prepare(kafka, settings.topicPrefix(), settings.partitions());
            SourceLog.check(database.get(), cluster);
            return new Site(
                    settings,
                    port,
                    cluster,
                    database.get(),
                    postgres == null ? null : postgres.passwordFile(),
                    directory);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof Exception cause ? cause : e;
        } finally {
            starter.join();
        }
    }

    @Override
    public void close() throws IOException {
        try {
            if (postgres != null) {
                postgres.close();
            }
        } finally {
            if (broker != null) {
                broker.close();
            }
        }
    }
}
