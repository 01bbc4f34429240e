package dev.gainline.ledger;

import dev.gainline.statement.Anomaly;
import java.util.List;

/** Gives out the difference between two lists of exceptions. */
final class AnomalyChanges {
    private AnomalyChanges() {}

    static void publish(List<Anomaly> before, List<Anomaly> after, Results results) {
        for (Anomaly anomaly : before) {
            if (after.stream().noneMatch(other -> other.id().equals(anomaly.id()))) {
                results.resolved(anomaly);
            }
        }
        for (Anomaly anomaly : after) {
            if (!before.contains(anomaly)) {
                results.raised(anomaly);
            }
        }
    }
}
