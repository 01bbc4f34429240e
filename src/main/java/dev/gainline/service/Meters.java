package dev.gainline.service;

import dev.gainline.history.AlertBook;
import dev.gainline.webhook.Couriers;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/** Gainline's own metrics. They are read from the database on a timer, so a scrape never waits and any instance has them all. */
@Singleton
final class Meters {
    private static final Logger LOG = Logger.getLogger(Meters.class);
    private static final long SECONDS_BETWEEN = 5;

    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, "meters"));
    private final MeterRegistry registry;
    private final List<Runnable> readings = new ArrayList<>();

    Meters(MeterRegistry registry, AlertBook alerts, Couriers couriers) {
        this.registry = registry;
        gauge(
                "alerts.raised",
                "Alerts that have not been cleared",
                () -> alerts.raised().stream()
                        .map(raised -> row(
                                raised.count(),
                                "block",
                                raised.block(),
                                "rule",
                                raised.rule(),
                                "severity",
                                raised.severity(),
                                "acknowledged",
                                Boolean.toString(raised.acknowledged()))));
        gauge(
                "webhook.undelivered",
                "Alerts that a webhook has still to take",
                () -> Stream.of(row(couriers.undelivered())));
    }

    void start() {
        Future<?> unused = timer.scheduleWithFixedDelay(this::read, 0, SECONDS_BETWEEN, TimeUnit.SECONDS);
    }

    void stop() {
        timer.shutdownNow();
    }

    private void gauge(String name, String description, Supplier<Stream<MultiGauge.Row<?>>> rows) {
        MultiGauge gauge =
                MultiGauge.builder("gainline." + name).description(description).register(registry);
        readings.add(() -> gauge.register(rows.get().toList(), true));
    }

    private static MultiGauge.Row<?> row(Number value, String... tags) {
        return MultiGauge.Row.of(Tags.of(tags), value);
    }

    private void read() {
        for (Runnable reading : readings) {
            try {
                reading.run();
            } catch (RuntimeException e) {
                LOG.debug("A metric keeps its last value", e);
            }
        }
    }
}
