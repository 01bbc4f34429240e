package dev.gainline.service;

import dev.gainline.history.HistoryWriter;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;
import org.eclipse.microprofile.health.Startup;

/** In place of Quarkus' own for the stream, which are not live while starting and are ready during a restore. */
@Singleton
final class Probes {
    private final StreamWatch stream;
    private final HistoryWriter writer;
    private final Pulse pulse;

    Probes(StreamWatch stream, HistoryWriter writer, Pulse pulse) {
        this.stream = stream;
        this.writer = writer;
        this.pulse = pulse;
    }

    @Produces
    @Liveness
    HealthCheck live() {
        return () -> report("threads", stream.alive() && writer.alive());
    }

    @Produces
    @Readiness
    HealthCheck ready() {
        return () -> report("ledger", stream.ready() && writer.working() && pulse.kafkaAnswers());
    }

    /** For a load balancer, which should go on sending to instances that all lack the same dependency. */
    @Produces
    @Startup
    HealthCheck started() {
        return () -> report("state", stream.ready());
    }

    private HealthCheckResponse report(String name, boolean up) {
        return HealthCheckResponse.named(name)
                .status(up)
                .withData("stream", stream.describe())
                .withData("databaseWriter", !writer.alive() ? "DEAD" : writer.working() ? "RUNNING" : "WAITING")
                .withData("kafka", pulse.kafkaAnswers() ? "UP" : "DOWN")
                .build();
    }
}
