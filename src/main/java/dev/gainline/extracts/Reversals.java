package dev.gainline.extracts;

import static java.util.Objects.requireNonNull;

import dev.gainline.event.Event;
import dev.gainline.files.EventJson;
import dev.gainline.sheets.Row;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Takes back the exits and settlements that a file's rows reverse. A reversed payment is voided, and not set against a
 * negative one, so that a claim whose payment came back is owed in full again. It waits for the end of the file, where
 * the reversed row may be.
 */
final class Reversals {
    private static final Wanted PAYMENTS =
            new Wanted(List.of("settlement", "death", "lapse", "terminate", "void"), null);

    private final Listener listener;
    private final LocalDate today;
    private final Map<String, List<Reversal>> byBlock = new TreeMap<>();

    /** @param stated what the row would be if it were not marked as a reversal */
    private record Reversal(Event.Dated stated, @Nullable String currency, Row row, SheetRows sheet) {}

    Reversals(Listener listener, LocalDate today) {
        this.listener = listener;
        this.today = today;
    }

    void add(Event stated, Row row, SheetRows sheet) {
        Reversal reversal = new Reversal((Event.Dated) stated, sheet.cells.currency(row), row, sheet);
        byBlock.computeIfAbsent(stated.block(), unused -> new ArrayList<>()).add(reversal);
    }

    void finish() {
        byBlock.forEach(this::reverse);
    }

    private void reverse(String block, List<Reversal> reversals) {
        Set<String> ids =
                reversals.stream().map(reversal -> reversal.stated.id()).collect(Collectors.toSet());
        Map<List<Object>, List<Event.Dated>> candidates = new HashMap<>();
        reversals.forEach(reversal -> candidates.put(likenessOf(reversal.stated), new ArrayList<>()));
        Map<String, Event> done = new HashMap<>();
        Set<String> voided = new HashSet<>();
        PAYMENTS.recall(listener, block, event -> {
            if (ids.contains(event.id())) {
                done.put(event.id(), event);
            }
            if (event instanceof Event.Voiding voiding) {
                voided.add(voiding.target());
            } else if (candidates.containsKey(likenessOf(event))) {
                candidates.get(likenessOf(event)).add((Event.Dated) event);
            }
        });
        for (Reversal reversal : reversals) {
            Event.Dated stated = reversal.stated;
            Event event = done.get(stated.id());
            if (event == null || likenessOf(event).equals(likenessOf(stated))) {
                // An id that the reversed row has too cannot serve its void.
                String id = event == null ? stated.id() : "reversal-" + stated.id();
                event = event != null && voided.contains(stated.id())
                        ? new Event.Voiding(id, block, stated.id())
                        : requireNonNull(candidates.get(likenessOf(stated))).stream()
                                .filter(earlier -> !voided.contains(earlier.id())
                                        && !earlier.date().isAfter(stated.date()))
                                .max(Comparator.comparing((Event.Dated earlier) ->
                                                earlier.id().equals(stated.id()))
                                        .thenComparing(Event.Dated::date)
                                        .thenComparing(Event::id))
                                .<Event>map(earlier -> new Event.Voiding(id, block, earlier.id()))
                                .orElseGet(() -> refundFor(stated));
            }
            if (event instanceof Event.Voiding voiding) {
                voided.add(voiding.target());
            }
            if (event == null) {
                reversal.sheet.reject(
                        reversal.row,
                        reversal.sheet.cells.bad(
                                Field.REVERSAL,
                                "the block has no %s of this policy and amount to reverse; send that first"
                                        .formatted(stated.type())),
                        listener);
            } else {
                listener.accept(
                        EventJson.arrival(event, reversal.currency, reversal.sheet.placeOf(reversal.row), today));
            }
        }
    }

    /** Money that came back counts even where it matches no one payment. */
    private static @Nullable Event refundFor(Event stated) {
        return stated instanceof Event.Settlement paid
                ? new Event.Settlement(
                        paid.id(),
                        paid.block(),
                        paid.date(),
                        paid.policy(),
                        paid.amount().negate(),
                        paid.expense().negate(),
                        paid.partial())
                : null;
    }

    private static List<Object> likenessOf(Event event) {
        if (event instanceof Event.Ending exit) {
            return List.of(exit.type(), exit.policy(), Optional.ofNullable(exit.amount()));
        }
        return event instanceof Event.Settlement paid ? List.of(paid.type(), paid.policy(), paid.amount()) : List.of();
    }
}
