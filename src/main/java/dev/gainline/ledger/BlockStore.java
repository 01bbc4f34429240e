package dev.gainline.ledger;

import dev.gainline.event.Arrival;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The part of a block that grows with its events, and so need not fit in memory. */
public interface BlockStore {

    /** {@link Entry#NONE} for an id that has not been seen. */
    Entry entry(String id);

    void putEntry(String id, Entry entry);

    /** Empty facts for a number that has not been seen. */
    PolicyFacts policy(String number);

    void putPolicy(PolicyFacts facts);

    /** The next policies in an order of the store's own, from the first if {@code number} is null. */
    List<PolicyFacts> policiesAfter(@Nullable String number, int limit);

    /** The order of {@link #policiesAfter}, if it can be told from the numbers. If not, events wait for every sweep. */
    default Optional<Comparator<String>> policyOrder() {
        return Optional.empty();
    }

    void enqueue(long position, Arrival arrival);

    Arrival queued(long position);

    void dequeue(long position);

    /**
     * The facts of {@link #policy} or {@link #policiesAfter}, with at least the valuations of one month and later, and those
     * of the last month before it that has any. Valuations outnumber other facts, so a store may keep them apart.
     */
    default PolicyFacts withValuationsFrom(YearMonth month, PolicyFacts facts) {
        return facts;
    }

    /** Keeps facts in which only the valuations of this month have changed. */
    default void putValuationsOf(YearMonth month, PolicyFacts facts) {
        putPolicy(facts);
    }
}
