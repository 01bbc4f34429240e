package dev.gainline.ledger;

import dev.gainline.event.Event;
import dev.gainline.event.Rejection;
import dev.gainline.statement.Alert;
import dev.gainline.statement.Anomaly;
import dev.gainline.statement.BlockStatus;
import dev.gainline.statement.Posting;
import dev.gainline.statement.Statement;
import java.time.LocalDate;

/** Where a ledger's output goes. */
public interface Results {

    void rejected(Rejection rejection);

    void posted(Posting posting);

    /** Replaces any earlier anomaly with the same key. */
    void raised(Anomaly anomaly);

    void resolved(Anomaly anomaly);

    void defined(Event.Define define);

    /** Replaces any earlier statement for the same period. */
    void restated(Statement statement);

    void withdrawn(String block, LocalDate from);

    void reported(Statement statement);

    void progressed(BlockStatus status);

    /** An alert as it now stands, whenever anything in it changes. */
    void tracked(Alert alert);

    /** An alert that has just been raised or cleared. */
    void announced(Alert alert);
}
