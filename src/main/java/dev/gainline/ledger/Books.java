package dev.gainline.ledger;

import static java.util.Objects.requireNonNull;

import dev.gainline.event.Arrival;
import dev.gainline.event.Definition;
import dev.gainline.event.Event;
import dev.gainline.event.Reading;
import dev.gainline.event.Rejection;
import dev.gainline.statement.Alert;
import dev.gainline.statement.Anomaly;
import dev.gainline.statement.BlockStatus;
import dev.gainline.statement.Posting;
import dev.gainline.statement.Statement;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The ledgers of any number of blocks, in memory, for input that comes to an end. */
public final class Books {
    private final Map<String, Ledger> ledgers = new HashMap<>();
    private final Map<String, NavigableMap<LocalDate, Statement>> restated = new TreeMap<>();
    private final Map<String, MemoryStore> stores = new HashMap<>();
    private final Map<String, Definition> definitions = new TreeMap<>();
    private final List<Statement> reported = new ArrayList<>();
    private final Map<String, Anomaly> anomalies = new TreeMap<>();
    private final Consumer<Rejection> rejections;
    private final Map<String, Alert> alerts = new HashMap<>();
    private long repeats;

    /** Statements are by block, and then oldest first. */
    public record Outcome(List<Statement> restated, List<Statement> reported, List<Anomaly> anomalies) {}

    public Books(Consumer<Rejection> rejections) {
        this.rejections = rejections;
    }

    public void accept(Reading reading) {
        if (reading instanceof Arrival arrival) {
            Ledger ledger = ledgers.computeIfAbsent(arrival.event().block(), this::open);
            Entry.Arrived first = requireNonNull(stores.get(arrival.event().block()))
                    .entry(arrival.event().id())
                    .arrived();
            repeats += first != null && first.event().equals(arrival.event()) ? 1 : 0;
            ledger.accept(arrival);
            ledger.work(() -> true);
        } else {
            rejections.accept((Rejection) reading);
        }
    }

    /** How many events came to a defined block that had them already. */
    public long repeats() {
        return repeats;
    }

    private Ledger open(String block) {
        MemoryStore store = new MemoryStore();
        stores.put(block, store);
        return new Ledger(new BlockState(block), store, new Collector());
    }

    /** Those that a block has accepted or that wait for its definition, in no order. */
    public void forEachEvent(String block, Consumer<Event> events) {
        stores.getOrDefault(block, new MemoryStore()).events().forEach(events);
    }

    public List<String> defined() {
        return List.copyOf(definitions.keySet());
    }

    public Definition definitionOf(String block) {
        return requireNonNull(definitions.get(block));
    }

    /** The books as they stand. More can be accepted afterwards. */
    public Outcome outcome() {
        ledgers.values().forEach(ledger -> ledger.advance(() -> true));
        return new Outcome(
                restated.values().stream()
                        .flatMap(block -> block.values().stream())
                        .toList(),
                reported.stream().sorted(Comparator.comparing(Statement::block)).toList(),
                List.copyOf(anomalies.values()));
    }

    /** Those of the outcome as it was last given, by block and then oldest first. */
    public List<Alert> alerts() {
        ledgers.values().forEach(ledger -> ledger.watch(null));
        return alerts.values().stream()
                .sorted(Comparator.comparing(Alert::block)
                        .thenComparing(Alert::raised)
                        .thenComparing(Alert::id))
                .toList();
    }

    /** The facts of each of a block's policies. */
    public void forEachPolicy(String block, Consumer<PolicyFacts> policies) {
        requireNonNull(stores.get(block)).policiesAfter(null, Integer.MAX_VALUE).forEach(policies);
    }

    private final class Collector implements Results {
        @Override
        public void rejected(Rejection rejection) {
            rejections.accept(rejection);
        }

        @Override
        public void posted(Posting posting) {
            // The stores hold every event already.
        }

        @Override
        public void raised(Anomaly anomaly) {
            anomalies.put(anomaly.key(), anomaly);
        }

        @Override
        public void resolved(Anomaly anomaly) {
            anomalies.remove(anomaly.key());
        }

        @Override
        public void defined(Event.Define define) {
            restated.putIfAbsent(define.block(), new TreeMap<>());
            definitions.put(define.block(), define.definition());
        }

        @Override
        public void restated(Statement statement) {
            requireNonNull(restated.get(statement.block())).put(statement.from(), statement);
        }

        @Override
        public void withdrawn(String block, LocalDate from) {
            requireNonNull(restated.get(block)).remove(from);
        }

        @Override
        public void reported(Statement statement) {
            reported.add(statement);
        }

        @Override
        public void tracked(Alert alert) {
            alerts.put(alert.id(), alert);
        }

        @Override
        public void announced(Alert alert) {
            // Files page nobody.
        }

        @Override
        public void progressed(BlockStatus status) {
            // The outcome is given only when every block is up to date.
        }
    }
}
