package dev.gainline.cli;

import dev.gainline.event.Event;
import dev.gainline.event.Reading;
import dev.gainline.event.Rejection;
import dev.gainline.extracts.Listener;
import dev.gainline.files.Words;
import dev.gainline.ledger.Books;
import dev.gainline.statement.Anomaly;
import dev.gainline.statement.Anomaly.Kind;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Consumer;

/** Reads files into ledgers in memory. */
class Bookkeeper implements Listener {
    final Complaints complaints = new Complaints();
    final Books books = new Books(this::rejected);

    private final PrintWriter notes;

    Bookkeeper(PrintWriter notes) {
        this.notes = notes;
    }

    @Override
    public void accept(Reading reading) {
        books.accept(reading);
    }

    void rejected(Rejection rejection) {
        complaints.add(rejection);
    }

    /** Says what was taken, and yet did not have its usual effect. */
    void noteExceptions(Books.Outcome outcome) {
        List<Anomaly> exceptions = outcome.anomalies().stream()
                .filter(anomaly -> anomaly.kind() != Kind.WAITING)
                .toList();
        if (!exceptions.isEmpty()) {
            note("%s; list with gainline run --exceptions. The first: %s"
                    .formatted(
                            Complaints.count(exceptions.size(), "exception"),
                            exceptions.get(0).describe()));
        }
        if (books.repeats() > 0) {
            note(Complaints.count(books.repeats(), "repeat") + " of earlier events changed nothing.");
        }
    }

    @Override
    public void note(String note) {
        notes.println(Words.printable(note));
    }

    @Override
    public void recall(String block, Consumer<Event> events) {
        books.forEachEvent(block, events);
    }
}
