package dev.gainline.ledger;

import dev.gainline.event.Event;
import dev.gainline.event.Event.Exit;
import dev.gainline.event.Event.Issue;
import dev.gainline.statement.Anomaly;
import dev.gainline.statement.Anomaly.Kind;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which of a policy's facts stand. It depends on the set of them, never on their order.
 *
 * @param strays the exits that do not stand, whose cash is booked even so
 */
public record Standing(@Nullable Issue issue, @Nullable Exit exit, List<Exit> strays, List<Anomaly> anomalies) {

    public static Standing of(PolicyFacts facts, LocalDate start) {
        Issue issue = null;
        List<Anomaly> anomalies = new ArrayList<>();
        for (Issue candidate : sorted(facts.issues(), Comparator.comparing(Issue::date))) {
            if (issue == null) {
                issue = candidate;
            } else {
                anomalies.add(Anomaly.of(
                        candidate,
                        Kind.SECOND_ISSUE,
                        "the policy was issued on %s, by %s".formatted(issue.date(), issue.id())));
            }
        }

        Exit exit = null;
        List<Exit> strays = new ArrayList<>();
        for (Exit candidate : sorted(
                facts.exits(),
                Comparator.comparing((Exit e) -> e.countsOn(start)).thenComparing(Exit::cause))) {
            Anomaly anomaly = objection(candidate, issue, exit, start);
            if (anomaly == null) {
                exit = candidate;
            } else {
                strays.add(candidate);
                anomalies.add(anomaly);
            }
        }
        return new Standing(issue, exit, strays, anomalies);
    }

    private static @Nullable Anomaly objection(
            Exit exit, @Nullable Issue issue, @Nullable Exit earlier, LocalDate start) {
        if (issue == null) {
            return Anomaly.of(exit, Kind.UNKNOWN_POLICY, "the policy has not been issued");
        }
        if (!issue.terms().covers(exit.countsOn(start))) {
            return Anomaly.of(
                    exit,
                    Kind.OUTSIDE_COVER,
                    "cover runs from %s to %s"
                            .formatted(issue.date(), issue.terms().maturity().minusDays(1)));
        }
        return earlier == null
                ? null
                : Anomaly.of(
                        exit,
                        Kind.SECOND_EXIT,
                        "the policy left on %s, by the %s %s".formatted(earlier.date(), earlier.type(), earlier.id()));
    }

    private static <E extends Event> List<E> sorted(List<E> events, Comparator<E> order) {
        return events.size() < 2
                ? events
                : events.stream().sorted(order.thenComparing(Event::id)).toList();
    }
}
