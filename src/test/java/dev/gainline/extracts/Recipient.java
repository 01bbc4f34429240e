package dev.gainline.extracts;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gainline.event.Arrival;
import dev.gainline.event.Event;
import dev.gainline.event.Reading;
import dev.gainline.event.Rejection;
import dev.gainline.files.Document;
import dev.gainline.testing.Scene;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Reads files for block b, and remembers what they gave as a service would. */
final class Recipient implements Listener {
    final List<Event> events = new ArrayList<>();
    final List<String> rejections = new ArrayList<>();
    final List<String> notes = new ArrayList<>();

    private final Mapping mapping;

    Recipient(String mapping) throws IOException {
        this.mapping = Mapping.read(new ByteArrayInputStream(mapping.getBytes(UTF_8)));
    }

    List<Event> read(String text) throws IOException {
        return read(text.getBytes(UTF_8));
    }

    /** Gives the events of this file alone. */
    List<Event> read(byte[] file) throws IOException {
        int before = events.size();
        try (Document document = Document.of("f", new ByteArrayInputStream(file))) {
            Extract.open(document, mapping, new Conventions(Scene.BLOCK, null, null, null), Progress.NONE)
                    .read(this, Progress.NONE);
        }
        return List.copyOf(events.subList(before, events.size()));
    }

    @Override
    public void accept(Reading reading) {
        if (reading instanceof Rejection rejection) {
            rejections.add(rejection.input().place() + ": " + rejection.reason());
        } else {
            events.add(((Arrival) reading).event());
        }
    }

    @Override
    public void note(String note) {
        notes.add(note);
    }

    @Override
    public void recall(String block, Consumer<Event> known) {
        events.forEach(known);
    }
}
