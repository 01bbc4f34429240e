package dev.gainline.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gainline.testing.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/** The package that the build made, unpacked outside the checkout. */
final class Unpacked {
    private static final Path HOME = unpack();

    private Unpacked() {}

    private static Path unpack() {
        try {
            Path folder = Files.createTempDirectory("gainline package");
            Runtime.getRuntime().addShutdownHook(new Thread(() -> FileUtils.deleteQuietly(folder.toFile())));
            Process tar = new ProcessBuilder(
                            "tar",
                            "-xzf",
                            System.getProperty("gainline.package"),
                            "--strip-components=1",
                            "-C",
                            folder.toString())
                    .inheritIO()
                    .start();
            assertThat(tar.waitFor()).isZero();
            return folder;
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    static Path file(String name) {
        return HOME.resolve(name);
    }

    static ProcessBuilder command(Stream<?> args) {
        return new ProcessBuilder(Stream.concat(Stream.of(file("bin/gainline")), args)
                        .map(Object::toString)
                        .toList())
                .directory(HOME.getParent().toFile());
    }

    /** Runs a command to its end, as a process. */
    static Console gainline(Object... args) throws IOException, InterruptedException {
        return gainlineWith(Map.of(), args);
    }

    static Console gainlineWith(Map<String, String> environment, Object... args)
            throws IOException, InterruptedException {
        Path out = Files.createTempFile(HOME, "out", null);
        Path err = Files.createTempFile(HOME, "err", null);
        ProcessBuilder command = command(Stream.of(args));
        command.environment().putAll(environment);
        Process process =
                command.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
        if (!process.waitFor(10, TimeUnit.MINUTES)) {
            process.destroy();
            process.waitFor();
        }
        return new Console(process.exitValue(), Files.readString(out), Files.readString(err));
    }
}
