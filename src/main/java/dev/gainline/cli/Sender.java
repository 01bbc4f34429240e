package dev.gainline.cli;

import dev.gainline.event.Definition;
import dev.gainline.event.Place;
import dev.gainline.event.Refusal;
import dev.gainline.web.Receipt;
import java.io.ByteArrayOutputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Sends any number of events to a service in order, a batch at a time, and keeps count of what became of them. */
final class Sender {
    private static final int BATCH_EVENTS = 100_000;
    private static final int BATCH_BYTES = 16 * 1024 * 1024;

    private final Client client;
    private final PrintWriter err;
    private final Complaints complaints;
    private final ByteArrayOutputStream batch = new ByteArrayOutputStream();
    private final List<Place> places = new ArrayList<>();
    private final Set<String> waitingBlocks = new TreeSet<>();
    private long accepted;
    private boolean applied = true;

    Sender(String url, PrintWriter err) {
        this.client = new Client(url);
        this.err = err;
        this.complaints = new Complaints(err);
    }

    void define(Path file, Definition definition) {
        Receipt receipt = client.define(definition);
        if (receipt.accepted() == 0) {
            throw new Refusal("%s: %s; the block keeps its definition"
                    .formatted(file, receipt.refused().get(0).reason()));
        }
        applied &= receipt.applied();
        err.println((receipt.applied() ? "Defined " : "Sent the definition of ") + definition.block() + ".");
    }

    void add(byte[] event, Place place) {
        byte[] line = event.clone();
        for (int at = 0; at < line.length; at++) {
            if (line[at] == '\n' || line[at] == '\r') {
                // Like a line break, a tab is blank between JSON's values and an error inside them.
                line[at] = '\t';
            }
        }
        batch.writeBytes(line);
        batch.write('\n');
        places.add(place);
        if (places.size() == BATCH_EVENTS || batch.size() >= BATCH_BYTES) {
            flush();
        }
    }

    /** Sums up, and gives the exit status. */
    int finish() {
        flush();
        int status = complaints.finish();
        if (accepted > 0) {
            err.println("Sent " + Complaints.count(accepted, "event") + ".");
        }
        waitingBlocks.forEach(
                block -> err.printf("Block %s has no definition yet, and its events wait for one.%n", block));
        if (!applied) {
            err.println(
                    "The service is still working through them; any that it rejects will be at /api/v1/rejections.");
        }
        return status;
    }

    boolean sentEvents() {
        return accepted > 0;
    }

    private void flush() {
        if (places.isEmpty()) {
            return;
        }
        Receipt receipt = client.send(batch.toByteArray(), "the batch from " + places.get(0));
        receipt.refused().forEach(refused -> complaints.add(places.get((int) refused.line() - 1), refused.reason()));
        accepted += receipt.accepted();
        applied &= receipt.applied();
        waitingBlocks.addAll(receipt.waitingBlocks());
        batch.reset();
        places.clear();
    }
}
