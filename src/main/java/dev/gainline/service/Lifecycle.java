package dev.gainline.service;

import dev.gainline.history.Digests;
import dev.gainline.history.HistoryWriter;
import dev.gainline.webhook.Couriers;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.streams.KafkaStreams;
import org.jboss.logging.Logger;

/** Starts and stops the threads that are our own, and follows the stream's. */
@Singleton
final class Lifecycle implements KafkaStreams.StateListener {
    private static final Logger LOG = Logger.getLogger(Lifecycle.class);

    private final Site site;
    private final HistoryWriter writer;
    private final Demo demo;
    private final AtomicBoolean announced = new AtomicBoolean();
    private volatile KafkaStreams.State stream = KafkaStreams.State.CREATED;

    Lifecycle(Site site, HistoryWriter writer, Demo demo) {
        this.site = site;
        this.writer = writer;
        this.demo = demo;
    }

    void start(@Observes StartupEvent event, Digests digests, Couriers couriers, Meters meters) {
        couriers.start();
        writer.start();
        meters.start();
        digests.warm();
        demo.start();
    }

    void stop(@Observes ShutdownEvent event, Couriers couriers, Meters meters) throws InterruptedException {
        demo.stop();
        meters.stop();
        couriers.close();
        writer.close();
    }

    @Override
    public void onChange(KafkaStreams.State now, KafkaStreams.State before) {
        stream = now;
        if (now == KafkaStreams.State.RUNNING && !announced.getAndSet(true)) {
            System.err.println(site.directions());
        } else if (now == KafkaStreams.State.ERROR) {
            // Stale figures from a service that looks well would be worse than no service.
            LOG.error("The stream has failed, so the service stops. No acknowledged event is lost.");
            Quarkus.asyncExit(1);
        }
    }

    KafkaStreams.State stream() {
        return stream;
    }
}
