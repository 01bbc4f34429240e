package dev.gainline.service;

import dev.gainline.access.Keyring;
import dev.gainline.history.Digests;
import dev.gainline.history.HistoryWriter;
import dev.gainline.webhook.Couriers;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** Starts and stops the threads that are our own. */
@Singleton
final class Lifecycle {
    private final Site site;
    private final HistoryWriter writer;
    private final Couriers couriers;
    private final Meters meters;
    private final Pulse pulse;
    private final Demo demo;

    Lifecycle(Site site, HistoryWriter writer, Couriers couriers, Meters meters, Pulse pulse, Demo demo) {
        this.site = site;
        this.writer = writer;
        this.couriers = couriers;
        this.meters = meters;
        this.pulse = pulse;
        this.demo = demo;
    }

    void start(@Observes StartupEvent event, Digests digests, Keyring keyring) {
        if (site.settings().access().tokens()) {
            keyring.start();
            if (keyring.isEmpty()) {
                site.settings()
                        .logs()
                        .say(
                                "There is no API token yet. Make one with: gainline token create NAME --role read,send,manage");
            }
        }
        pulse.start();
        couriers.start();
        writer.start();
        meters.start();
        digests.warm();
        demo.start();
    }

    void stop(@Observes ShutdownEvent event, Keyring keyring) throws InterruptedException {
        pulse.stop();
        demo.stop();
        meters.stop();
        keyring.close();
        couriers.close();
        writer.close();
    }
}
