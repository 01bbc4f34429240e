package dev.gainline.service;

import static java.util.Objects.requireNonNull;

import dev.gainline.embedded.DataDirectory;
import io.quarkus.runtime.Quarkus;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Runs the service until it is stopped. What it stands on starts before Quarkus does, and stops after it. */
public final class Service {
    private static final long SECONDS_TO_STOP = 90;

    /** Quarkus makes its beans itself, and this is how they learn what was started before it. */
    private static volatile @Nullable Site site;

    private Service() {}

    /** Returns whether it stopped because it was told to. */
    public static boolean run(Settings settings) throws Exception {
        CountDownLatch stopped = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> holdExitUntil(stopped), "await-stop"));
        AtomicBoolean failed = new AtomicBoolean();
        try (DataDirectory directory = DataDirectory.open(settings.data(), settings.use());
                Backing backing = new Backing()) {

            site = backing.start(settings, directory);
            site.configuration().forEach(System::setProperty);
            Quarkus.run(null, (status, failure) -> {
                failed.set(status != 0 || failure != null);
                if (failure != null) {
                    // A start that fails takes the log's handlers down with it.
                    failure.printStackTrace(System.err);
                }
            });
        } finally {
            stopped.countDown();
        }
        return !failed.get();
    }

    static Site site() {
        return requireNonNull(site, "Quarkus was started other than by gainline serve");
    }

    private static void holdExitUntil(CountDownLatch stopped) {
        try {
            if (!stopped.await(SECONDS_TO_STOP, TimeUnit.SECONDS)) {
                System.err.println("gainline: stopping took too long; the next start will recover");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
