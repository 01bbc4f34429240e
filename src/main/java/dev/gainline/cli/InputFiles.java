package dev.gainline.cli;

import dev.gainline.event.Definition;
import dev.gainline.event.Input;
import dev.gainline.event.Refusal;
import dev.gainline.files.BadInput;
import dev.gainline.files.Definitions;
import dev.gainline.files.EventFile;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** The files that a command was given. Every definition is read first, so that a bad one stops it with nothing done. */
final class InputFiles {
    private static final Path STANDARD_INPUT = Path.of("-");

    private final Map<Path, Definition> definitions = new LinkedHashMap<>();
    private final List<Path> eventFiles = new ArrayList<>();

    InputFiles(List<Path> files) {
        for (Path file : files) {
            if (!file.equals(STANDARD_INPUT) && (Files.isDirectory(file) || !Files.isReadable(file))) {
                throw new Refusal(file
                        + (Files.isDirectory(file)
                                ? ": is a folder"
                                : Files.exists(file) ? ": cannot be read" : ": no such file"));
            }
            try {
                if (holdsDefinition(file)) {
                    try (InputStream in = Files.newInputStream(file)) {
                        definitions.put(file, Definitions.read(in, null));
                    }
                } else {
                    eventFiles.add(file);
                }
            } catch (BadInput | IOException e) {
                throw new Refusal(file + ": " + e.getMessage(), e);
            }
        }
    }

    Map<Path, Definition> definitions() {
        return definitions;
    }

    void forEachEvent(LocalDate received, Consumer<Input> inputs) {
        for (Path file : eventFiles) {
            boolean piped = file.equals(STANDARD_INPUT);
            try (InputStream in = piped ? System.in : new FileInputStream(file.toFile())) {
                new EventFile(in, piped ? "standard input" : file.toString(), received, inputs).split();
            } catch (IOException e) {
                throw new Refusal(file + ": " + e.getMessage(), e);
            }
        }
    }

    private static boolean holdsDefinition(Path file) throws IOException {
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (name.endsWith(".yaml") || name.endsWith(".yml")) {
            return true;
        } else if (!name.endsWith(".json") || !Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return Definitions.isOne(in);
        }
    }
}
