package dev.gainline.service;

import dev.gainline.history.HistoryWriter;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import org.apache.kafka.streams.KafkaStreams;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;

/** In place of Quarkus' own for the stream, which are not live while starting and are ready during a restore. */
@Singleton
final class Probes {
    private final Lifecycle lifecycle;
    private final HistoryWriter writer;

    Probes(Lifecycle lifecycle, HistoryWriter writer) {
        this.lifecycle = lifecycle;
        this.writer = writer;
    }

    @Produces
    @Liveness
    HealthCheck live() {
        return () -> report("threads", !lifecycle.stream().hasStartedOrFinishedShuttingDown() && writer.alive());
    }

    @Produces
    @Readiness
    HealthCheck ready() {
        return () -> report("ledger", lifecycle.stream() == KafkaStreams.State.RUNNING && writer.working());
    }

    private HealthCheckResponse report(String name, boolean up) {
        return HealthCheckResponse.named(name)
                .status(up)
                .withData("stream", lifecycle.stream().name())
                .withData("databaseWriter", writer.working() ? "RUNNING" : "WAITING")
                .build();
    }
}
