package dev.gainline.extracts;

import static java.util.Objects.requireNonNullElse;

import dev.gainline.event.Event;
import dev.gainline.event.TermChanges;
import dev.gainline.files.BadInput;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One block's rows of an extract whose date is known. Changed terms become alterations, reserves become valuations, and
 * the latest extract that lists a policy says whether it has left.
 */
final class DatedCensus {
    static final String LEFT_IN_FORCE = "missing from it, and left in force";

    private static final String MISSING = "missing from a complete extract";

    /** More missing policies than this, and than the share below, mean that the file is only part of the block. */
    private static final int FEW = 20;

    private final String block;
    private final LocalDate asOf;
    private final Register register;
    private final ExtractDates extracts;
    private final CensusExits exits;
    private final CensusNotes notes;
    private final Consumer<Event> ownOutput;
    private final Supplier<MonthValuations> valuationsOnceRecalled;

    /** The date of the next extract, if this one has come late. */
    private final @Nullable LocalDate next;

    private @Nullable MonthValuations valuations;
    private int rows;

    DatedCensus(
            String block,
            LocalDate asOf,
            Register register,
            CensusExits exits,
            CensusNotes notes,
            Listener listener,
            Consumer<Event> output) {
        this.block = block;
        this.asOf = asOf;
        this.register = register;
        this.extracts = register.extracts;
        this.exits = exits;
        this.notes = notes;
        this.ownOutput = output;
        this.next = extracts.all().higher(asOf);
        YearMonth month = YearMonth.from(asOf);
        boolean cameBefore = extracts.all().stream().map(YearMonth::from).anyMatch(month::equals);
        this.valuationsOnceRecalled = () -> new MonthValuations(block, month, cameBefore, listener);
        // The marker goes first, so that after a send that broke off, the next one recalls what did arrive.
        extracts.markTaken(asOf, output);
    }

    void read(CensusRow row, CensusSheet sheet, Consumer<Event> output) {
        rows++;
        String policy = row.issue().policy();
        List<Event.Issue> issues = register.live(policy, Event.Issue.class);
        LocalDate missingSince = missingSince(policy);
        boolean lastWord = next == null || issues.isEmpty() || (missingSince != null && !missingSince.isAfter(next));
        if (issues.isEmpty()) {
            register.replace(issues, Register.DATED_ISSUE, List.of(row.issue()), output);
            notes.count(CensusNotes.Change.NEW_POLICIES);
        } else {
            readTerms(row, issues, sheet.rows.header.layout.tags != null, lastWord, output);
        }

        LocalDate leftBefore = exits.dateOf(policy);
        if (lastWord) {
            readExit(row, sheet, missingSince, output);
        } else if (row.exit() != null
                && register.live(policy, Event.Ending.class).stream()
                        .noneMatch(exit -> CensusExits.agree(exit, row.exit()))) {
            notes.remark("shown as having left, but a later extract says otherwise and stands", policy);
        } else if (row.inForce() && leftBefore != null && !leftBefore.isAfter(asOf)) {
            notes.remark("shown in force, but a later extract does not bring them back, so their exits stand", policy);
        }
        if (sheet.rows.cells.has(Field.RESERVE)) {
            readReserve(row, leftBefore, output);
        }
    }

    private void readTerms(
            CensusRow row, List<Event.Issue> issues, boolean followsAllTags, boolean lastWord, Consumer<Event> output) {
        Event.Issue issue = issues.get(0);
        String policy = issue.policy();
        List<Event.Alteration> alterations = register.live(policy, Event.Alteration.class);
        TermHistory history = new TermHistory(issue, alterations);
        TermsInForce held = history.on(asOf);
        boolean sameStart = held.sameStartAs(row.issue().terms());
        if (!sameStart && !Register.isOurs(issue)) {
            notes.remark(Census.DISPUTED, policy);
            return;
        }
        // Spare columns that nobody listed may change every month, as a paid-to date does, and are no alteration.
        Map<String, String> tags = new HashMap<>(row.issue().tags());
        tags.keySet().removeIf(name -> !followsAllTags && !name.equals(Field.PLAN.key));
        TermChanges changes = changesShown(
                row, held.changesTo(new TermsInForce(row.issue().terms(), tags).startingAs(issue.terms())), issue);
        if (sameStart && changes.equals(TermChanges.NONE) && alterations.isEmpty()) {
            return;
        }
        LocalDate unlistedFrom = Stream.of(exits.dateOf(policy), missingSince(policy))
                .filter(Objects::nonNull)
                .min(Comparator.naturalOrder())
                .orElse(LocalDate.MAX);
        LocalDate changedOn = row.inForce()
                ? row.statusDate()
                : row.exit() != null && !changes.equals(TermChanges.NONE)
                        ? row.exit().date()
                        : null;
        history.show(extracts.all(), asOf, held.after(changes), changedOn, unlistedFrom);
        TermHistory.Rebuilt wanted = history.events(lastWord ? row.issue().terms() : issue.terms());

        boolean reissued = !TermsInForce.of(wanted.issue()).equals(TermsInForce.of(issue));
        if (reissued) {
            register.replace(
                    issues,
                    issue.id().startsWith(Register.DATED_ISSUE) ? Register.DATED_ISSUE : Register.CENSUS,
                    List.of(wanted.issue()),
                    output);
        }
        Register.Outcome outcome = register.replace(alterations, Register.CENSUS, wanted.alterations(), output);
        if (reissued || outcome.voided() > 0) {
            notes.count(CensusNotes.Change.CORRECTIONS);
        } else if (outcome.added() > 0) {
            notes.count(CensusNotes.Change.ALTERATIONS);
        }
    }

    /**
     * Systems often clear the premium or the cover of a policy that has left. So such a row gives all its terms only in
     * the first extract, and later only a sum assured that changed before the policy left.
     */
    private TermChanges changesShown(CensusRow row, TermChanges differences, Event.Issue issue) {
        LocalDate before = extracts.all().lower(asOf);
        if (row.inForce()) {
            return differences;
        } else if (row.exit() == null || row.issue().terms().sumAssured().signum() == 0) {
            return TermChanges.NONE;
        } else if (before == null || before.isBefore(issue.date())) {
            return issue.id().startsWith(Register.DATED_ISSUE) ? differences : TermChanges.NONE;
        }
        LocalDate left = exits.dateOf(issue.policy());
        boolean cameBack = next != null && (left == null || left.isAfter(asOf));
        return cameBack || row.exit().date().isAfter(before)
                ? new TermChanges(differences.sumAssured(), null, null, null, null, null, Map.of())
                : TermChanges.NONE;
    }

    private void readExit(CensusRow row, CensusSheet sheet, @Nullable LocalDate missingSince, Consumer<Event> output) {
        String policy = row.issue().policy();
        boolean complete = sheet.rows.open.conventions().complete();
        if (row.exit() == null
                && complete
                && next != null
                && row.issue().terms().covers(next)) {
            exits.make(
                    policy,
                    CensusExits.presumed(sheet.rows.header.layout.missing, block, policy, next, MISSING),
                    Register.PRESUMED_EXIT,
                    asOf,
                    output);
        } else if (row.statesStatus()
                || register.live(policy, Event.Ending.class).stream().anyMatch(CensusExits::isPresumed)) {
            exits.make(policy, row.exit(), Register.CENSUS, asOf, output);
        }
        LocalDate marked = extracts.missingSince(policy);
        if (marked != null && !marked.isAfter(asOf)) {
            extracts.markListing(policy, asOf, true, output);
        }
        if (next != null && (missingSince == null || marked != null) && (!complete || row.exit() != null)) {
            extracts.markListing(policy, next, false, output);
        }
    }

    private void readReserve(CensusRow row, @Nullable LocalDate leftBefore, Consumer<Event> output) {
        String policy = row.issue().policy();
        LocalDate left = exits.dateOf(policy);
        boolean keptInForce = (left == null || left.isAfter(asOf))
                && (row.inForce() || row.exit() != null)
                && row.issue().terms().covers(asOf);
        BigDecimal reserve = row.reserve();
        if (reserve == null && row.inForce()) {
            notes.remark("have no reserve stated, and keep the model's with their last difference", policy);
        } else if (keptInForce) {
            reserve = requireNonNullElse(reserve, BigDecimal.ZERO);
        } else if (reserve != null && reserve.signum() == 0) {
            reserve = null;
        }
        if (valuations().state(policy, reserve, output)) {
            notes.count(CensusNotes.Change.VALUATIONS);
        }
        if (leftBefore != null && leftBefore.isBefore(asOf) && (left == null || left.isAfter(leftBefore))) {
            extracts.all().subSet(leftBefore, true, left == null || left.isAfter(asOf) ? asOf : left, false).stream()
                    .map(YearMonth::from)
                    .distinct()
                    .filter(month -> month.isBefore(YearMonth.from(asOf)))
                    .forEach(month -> valuations().stateNoneIn(month, policy, output));
        }
    }

    /** See {@link Census#settleMissing}. */
    void settleMissing(
            List<String> absent, Predicate<String> hasRow, Predicate<String> moved, @Nullable String presumedExit) {
        List<String> missing = new ArrayList<>();
        for (String policy : absent) {
            List<Event.Ending> known = register.live(policy, Event.Ending.class);
            LocalDate since = missingSince(policy);
            boolean lastWord = next == null || (since != null && !since.isAfter(next));
            boolean expected =
                    lastWord && known.stream().allMatch(exit -> exit.date().isAfter(asOf)) && isCovered(policy);
            if (known.stream().anyMatch(exit -> !CensusExits.isPresumed(exit))) {
                register.replace(
                        known.stream().filter(CensusExits::isPresumed).toList(),
                        Register.PRESUMED_EXIT,
                        List.of(),
                        ownOutput);
            } else if (expected && moved.test(policy)) {
                presume(policy, "terminate", "moved to another block");
                notes.remark(
                        "now in another block, which counts them from their issue dates, and so terminated in this one",
                        policy);
            } else if (expected && !hasRow.test(policy)) {
                missing.add(policy);
            }
        }
        boolean many = missing.size() > FEW && missing.size() > rows / (presumedExit == null ? 10 : 1);
        if (presumedExit != null && many) {
            throw new BadInput(String.format(
                    Locale.ROOT,
                    "is declared complete, but leaves out %,d of %s's policies and lists only %,d, so none was taken to have left; give all its files together, or send the exits as events",
                    missing.size(),
                    block,
                    rows));
        }
        for (String policy : missing) {
            if (presumedExit != null) {
                presume(policy, presumedExit, MISSING);
                notes.remark("missing from it, and so taken to have left", policy);
            } else {
                LocalDate since = extracts.missingSince(policy);
                if (!many && (since == null || since.isAfter(asOf))) {
                    extracts.markListing(policy, asOf, false, ownOutput);
                }
                notes.remark(LEFT_IN_FORCE, policy);
            }
        }
    }

    private void presume(String policy, String type, String reason) {
        exits.make(
                policy,
                CensusExits.presumed(type, block, policy, asOf, reason),
                Register.PRESUMED_EXIT,
                asOf,
                ownOutput);
        if (valuations != null) {
            valuations.state(policy, null, ownOutput);
        }
    }

    private boolean isCovered(String policy) {
        List<Event.Issue> issues = register.live(policy, Event.Issue.class);
        return !issues.isEmpty()
                && new TermHistory(issues.get(0), register.live(policy, Event.Alteration.class))
                        .on(asOf)
                        .terms()
                        .covers(asOf);
    }

    /** The date from which extracts have left the policy out. A presumed exit says so too. */
    private @Nullable LocalDate missingSince(String policy) {
        return register.live(policy, Event.Ending.class).stream()
                .filter(CensusExits::isPresumed)
                .map(Event.Ending::date)
                .findFirst()
                .orElseGet(() -> extracts.missingSince(policy));
    }

    private MonthValuations valuations() {
        if (valuations == null) {
            valuations = valuationsOnceRecalled.get();
        }
        return valuations;
    }
}
