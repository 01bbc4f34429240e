package dev.gainline.extracts;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gainline.actuarial.Policy;
import dev.gainline.event.Event;
import dev.gainline.sheets.Cell;
import dev.gainline.sheets.Row;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Turns one block's rows of a census into the events that it does not have yet. */
final class Census {
    private static final Map<String, Field> ISSUE =
            RowReader.keyed(Stream.concat(Stream.of(Field.ISSUE_DATE), Field.TERMS.stream()));
    private static final Map<String, Field> EXIT =
            RowReader.keyed(Stream.of(Field.TERMINATION_DATE, Field.POLICY, Field.CLAIM_AMOUNT));
    private static final int NAMED = 20;

    private final Register register = new Register();
    private final LocalDate today;
    private final Set<String> seen = new HashSet<>();
    private final Map<String, String> withZeros = new HashMap<>();
    private final Set<String> disputed = new TreeSet<>();
    private final Map<Change, Integer> changes = new EnumMap<>(Change.class);
    private boolean complete;

    private enum Change {
        NEW_POLICIES,
        NEW_EXITS,
        REINSTATEMENTS,
        CORRECTIONS
    }

    Census(String block, Listener listener, LocalDate today) {
        this.today = today;
        listener.recall(block, register::add);
        register.policies().stream()
                .filter(policy -> policy.startsWith("0"))
                .forEach(policy -> withZeros.put(StringUtils.stripStart(policy, "0"), policy));
    }

    /** Notes that a policy has a row, and so has not vanished even if the row is refused. Returns whether it is its first. */
    boolean lists(String policy) {
        return seen.add(policy);
    }

    List<Event> read(Row row, RowReader cells) {
        Event.Issue issue = (Event.Issue) cells.event(row, Fingerprint.NO_ID, "issue", ISSUE, today);
        String policy = issue.policy();
        if (withZeros.containsKey(policy) && !register.policies().contains(policy)) {
            throw cells.expected(
                    Field.POLICY,
                    "the leading zeros that the block knows it by (save the column as text)",
                    new Cell(policy, true));
        }
        Event exit = cells.has(Field.STATUS) ? exit(row, cells, issue.terms()) : null;
        Map<Boolean, List<Register.Fact>> known =
                register.live(policy).stream().collect(Collectors.partitioningBy(Register.Fact::issue));
        List<Event> events = new ArrayList<>();
        reconcile(
                issue,
                issue,
                requireNonNull(known.get(true)),
                id -> cells.event(row, id, "issue", ISSUE, today),
                events);
        if (cells.has(Field.STATUS)) {
            complete = true;
            reconcile(
                    issue,
                    exit,
                    requireNonNull(known.get(false)),
                    id -> cells.event(row, id, requireNonNull(exit).type(), EXIT, today),
                    events);
        }
        return events;
    }

    /** Null for a policy that is in force, or that ran to its maturity. */
    private @Nullable Event exit(Row row, RowReader cells, Policy terms) {
        String status = cells.word(row, Field.STATUS);
        if (status.equals("death") || status.equals("lapse")) {
            return cells.event(row, Fingerprint.NO_ID, status, EXIT, today);
        }
        JsonNode ended = cells.value(row, Field.TERMINATION_DATE);
        LocalDate lastDay = terms.maturity().minusDays(1);
        LocalDate end = ended.isNull() ? status.equals("active") ? lastDay : today : LocalDate.parse(ended.asText());
        if (end.isBefore(lastDay) && (status.equals("matured") || !end.isAfter(today))) {
            throw cells.bad(
                    Field.STATUS,
                    "%s, but its termination date or term says otherwise: cover runs to %s".formatted(status, lastDay));
        }
        return null;
    }

    /** Adds whatever makes the known issues, or the known exits, of a policy come to the one wanted. */
    private void reconcile(
            Event.Issue of,
            @Nullable Event wanted,
            List<Register.Fact> known,
            Function<String, Event> withId,
            List<Event> events) {
        List<Register.Fact> others = known.stream().filter(fact -> !fact.ours()).toList();
        if (!others.isEmpty()
                && (wanted == null
                        || others.stream()
                                .noneMatch(fact ->
                                        fact.gist() == Register.Fact.of(wanted).gist()))) {
            // Another feed may well know better, or later, than a census.
            disputed.add(of.policy());
            return;
        }
        String id = wanted == null || !others.isEmpty() ? null : register.idFor(Fingerprint.of(wanted));
        List<Register.Fact> stale = known.stream()
                .filter(fact -> fact.ours() && !fact.id().equals(id))
                .toList();
        boolean added = id != null && known.stream().noneMatch(fact -> fact.id().equals(id));
        if (added) {
            events.add(withId.apply(id));
        }
        stale.forEach(fact -> events.add(new Event.Voiding("void-" + fact.id(), of.block(), fact.id())));
        if (!stale.isEmpty()) {
            changes.merge(wanted == null ? Change.REINSTATEMENTS : Change.CORRECTIONS, 1, Integer::sum);
        } else if (added) {
            changes.merge(wanted instanceof Event.Issue ? Change.NEW_POLICIES : Change.NEW_EXITS, 1, Integer::sum);
        }
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>();
        notes.add(Arrays.stream(Change.values())
                .map(change -> String.format(
                        Locale.ROOT,
                        "%s %,d",
                        change.name().toLowerCase(Locale.ROOT).replace('_', ' '),
                        changes.getOrDefault(change, 0)))
                .collect(Collectors.joining(", ")));
        List<String> vanished = register.policies().stream()
                .filter(policy -> complete && !seen.contains(policy) && inForce(register.live(policy)))
                .sorted()
                .toList();
        if (!vanished.isEmpty()) {
            notes.add("missing from it, and left in force: " + some(vanished));
        }
        if (!disputed.isEmpty()) {
            notes.add("differs from events that no census sent, which are left as they are: "
                    + some(List.copyOf(disputed)));
        }
        return notes;
    }

    private boolean inForce(List<Register.Fact> facts) {
        return !facts.isEmpty()
                && facts.stream().allMatch(fact -> fact.issue() && fact.ends().isAfter(today));
    }

    private static String some(List<String> policies) {
        String named = String.join(", ", policies.subList(0, Math.min(NAMED, policies.size())));
        return policies.size() <= NAMED
                ? named
                : String.format(Locale.ROOT, "%s and %,d more", named, policies.size() - NAMED);
    }
}
