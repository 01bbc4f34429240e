package dev.gainline.ledger;

import static java.util.Objects.requireNonNull;

import dev.gainline.event.Arrival;
import dev.gainline.event.Event;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

final class MemoryStore implements BlockStore {
    private final Map<String, Entry> entries = new HashMap<>();
    private final NavigableMap<String, PolicyFacts> policies = new TreeMap<>();
    private final Map<Long, Arrival> queue = new HashMap<>();

    Stream<Event> events() {
        return Stream.concat(
                entries.values().stream()
                        .map(Entry::arrived)
                        .filter(Objects::nonNull)
                        .map(Entry.Arrived::event),
                queue.values().stream().map(Arrival::event));
    }

    @Override
    public Entry entry(String id) {
        return entries.getOrDefault(id, Entry.NONE);
    }

    @Override
    public void putEntry(String id, Entry entry) {
        entries.put(id, entry);
    }

    @Override
    public PolicyFacts policy(String number) {
        return policies.getOrDefault(number, PolicyFacts.none(number));
    }

    @Override
    public void putPolicy(PolicyFacts facts) {
        policies.put(facts.number(), facts);
    }

    @Override
    public List<PolicyFacts> policiesAfter(@Nullable String number, int limit) {
        Iterator<PolicyFacts> rest = (number == null ? policies : policies.tailMap(number, false))
                .values()
                .iterator();
        List<PolicyFacts> page = new ArrayList<>();
        while (page.size() < limit && rest.hasNext()) {
            page.add(rest.next());
        }
        return page;
    }

    @Override
    public void enqueue(long position, Arrival arrival) {
        queue.put(position, arrival);
    }

    @Override
    public Arrival queued(long position) {
        return requireNonNull(queue.get(position));
    }

    @Override
    public void dequeue(long position) {
        queue.remove(position);
    }
}
