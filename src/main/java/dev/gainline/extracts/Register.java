package dev.gainline.extracts;

import dev.gainline.actuarial.Decrement;
import dev.gainline.event.Event;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** What a block has been told of its policies, which a census is compared with. */
final class Register {
    /** Starts the id of each issue and exit that a census made. It takes back no other. */
    static final String OURS = "census-";

    private final Map<String, List<Fact>> facts = new HashMap<>();
    private final Set<String> voided = new HashSet<>();

    /**
     * An issue or an exit.
     *
     * @param gist what a census can be expected to agree with another feed on: not tags, and not what an exit paid
     * @param ends the day that it puts an end to the policy's cover
     */
    record Fact(String id, boolean issue, long gist, LocalDate ends) {
        static Fact of(Event event) {
            if (event instanceof Event.Issue issue) {
                return new Fact(
                        event.id(),
                        true,
                        Fingerprint.of(new Event.Issue(
                                        Fingerprint.NO_ID, issue.block(), issue.policy(), issue.terms(), Map.of()))
                                .high(),
                        issue.terms().maturity());
            }
            Event.Exit exit = (Event.Exit) event;
            return new Fact(
                    event.id(),
                    false,
                    exit.cause() == Decrement.DEATH
                            ? exit.date().toEpochDay()
                            : Long.MAX_VALUE - exit.date().toEpochDay(),
                    exit.date());
        }

        boolean ours() {
            return id.startsWith(OURS);
        }
    }

    void add(Event event) {
        String policy = event instanceof Event.Issue issue
                ? issue.policy()
                : event instanceof Event.Exit exit ? exit.policy() : null;
        if (event instanceof Event.Voiding voiding) {
            voided.add(voiding.target());
        } else if (policy != null) {
            List<Fact> known = facts.computeIfAbsent(policy, unused -> new ArrayList<>(1));
            if (known.stream().noneMatch(fact -> fact.id().equals(event.id()))) {
                known.add(Fact.of(event));
            }
        }
    }

    Set<String> policies() {
        return facts.keySet();
    }

    List<Fact> live(String policy) {
        return facts.getOrDefault(policy, List.of()).stream()
                .filter(fact -> !voided.contains(fact.id()))
                .toList();
    }

    /** An id that was voided stays so. When a fact comes back, as when a reinstated policy lapses again, it takes the next. */
    String idFor(Fingerprint content) {
        return IntStream.iterate(1, times -> times + 1)
                .mapToObj(times -> OURS + content + "-" + times)
                .filter(id -> !voided.contains(id))
                .findFirst()
                .orElseThrow();
    }
}
