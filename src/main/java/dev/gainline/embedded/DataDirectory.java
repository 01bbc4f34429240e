package dev.gainline.embedded;

import static java.util.Objects.requireNonNull;

import dev.gainline.event.Refusal;
import dev.gainline.files.Records;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The folder that one service keeps its data in, locked for as long as that service runs. */
public final class DataDirectory implements AutoCloseable {
    private static final int VERSION = 1;
    private static final String MARKER = "gainline.json";
    private static final List<String> PARTS = List.of("kafka", "postgres", "state");

    private final Path root;
    private final FileChannel lock;
    private final Marker marker;

    /**
     * What the folder is.
     *
     * @param instance the name that this service goes by in Kafka
     * @param demoSince the day that the demo was first run here, or null if the data is a user's own
     */
    public record Marker(
            int version, String instance, @Nullable LocalDate demoSince) {}

    public enum Use {
        OWN_DATA,
        DEMO
    }

    private DataDirectory(Path root, FileChannel lock, Marker marker) {
        this.root = root;
        this.lock = lock;
        this.marker = marker;
    }

    public static DataDirectory open(Path folder, Use use) {
        Path root = folder.toAbsolutePath().normalize();
        try {
            if (!Files.isDirectory(root)) {
                Files.createDirectories(requireNonNull(root.getParent()));
                Files.createDirectory(
                        root, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
            }
            FileChannel lock =
                    FileChannel.open(root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            try {
                if (lock.tryLock() == null) {
                    throw new Refusal(
                            "another Gainline service is using the data directory %s; stop it, or choose another with --data"
                                    .formatted(root));
                }
                return new DataDirectory(root.toRealPath(), lock, check(markerOf(root, use), root, use));
            } catch (IOException | RuntimeException e) {
                lock.close();
                throw e;
            }
        } catch (IOException | UncheckedIOException e) {
            throw new Refusal("the data directory %s cannot be used: %s".formatted(root, e), e);
        }
    }

    private static Marker markerOf(Path root, Use use) throws IOException {
        Path file = root.resolve(MARKER);
        if (!Files.exists(file)) {
            if (PARTS.stream().map(root::resolve).anyMatch(Files::exists)) {
                throw new Refusal(
                        "%s holds data that is not Gainline's; choose another directory with --data".formatted(root));
            }
            writePrivately(
                    file,
                    Records.write(new Marker(
                            VERSION,
                            UUID.randomUUID().toString(),
                            use == Use.DEMO ? LocalDate.now(ZoneOffset.UTC) : null)));
        }
        return Records.read(Files.readAllBytes(file), Marker.class);
    }

    private static Marker check(Marker marker, Path root, Use use) {
        if (marker.version() > VERSION) {
            throw new Refusal(
                    "%s has format version %d, which needs a newer Gainline".formatted(root, marker.version()));
        } else if (use == Use.DEMO && marker.demoSince() == null) {
            throw new Refusal(
                    "%s holds your own data, and the demo never mixes with it; choose another directory with --data"
                            .formatted(root));
        } else if (use == Use.OWN_DATA && marker.demoSince() != null) {
            throw new Refusal("%s holds the demo; add --demo, or choose another directory with --data".formatted(root));
        }
        return marker;
    }

    /** Whole or not at all, and for its owner alone. */
    static void writePrivately(Path file, byte[] content) throws IOException {
        Path draft = Files.createTempFile(requireNonNull(file.getParent()), "draft", null);
        Files.write(draft, content, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    public Path root() {
        return root;
    }

    public Marker marker() {
        return marker;
    }

    public Path kafka() {
        return root.resolve("kafka");
    }

    public Path postgres() {
        return root.resolve("postgres");
    }

    public Path state() {
        return root.resolve("state");
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
