package dev.gainline.cli;

import static java.util.Objects.requireNonNull;

import dev.gainline.event.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "init", description = "Write a commented definition and a sample sheet, which run as they are.")
final class InitCommand implements Callable<Integer> {
    private static final List<String> FILES = List.of("block.yaml", "events.csv");

    @Parameters(
            arity = "0..1",
            paramLabel = "DIR",
            defaultValue = ".",
            description = "Where to write them (default: here).")
    Path folder;

    @Spec
    CommandSpec spec;

    @Override
    public Integer call() {
        List<Path> files =
                FILES.stream().map(name -> folder.resolve(name).normalize()).toList();
        files.stream().filter(Files::exists).findFirst().ifPresent(file -> {
            throw new Refusal(file + " exists already; give another folder");
        });
        for (Path file : files) {
            try (InputStream sample =
                    requireNonNull(InitCommand.class.getResourceAsStream("/starter/" + file.getFileName()))) {
                Files.createDirectories(folder);
                Files.copy(sample, file);
            } catch (IOException e) {
                throw new Refusal("cannot write %s: %s".formatted(file, e), e);
            }
        }
        spec.commandLine()
                .getErr()
                .printf("Wrote %s and %s. Next:%n  gainline run %1$s %2$s%n", files.get(0), files.get(1));
        return Gainline.DONE;
    }
}
