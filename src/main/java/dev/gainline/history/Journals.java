package dev.gainline.history;

import dev.gainline.actuarial.Decrement;
import dev.gainline.event.Definition;
import dev.gainline.files.Words;
import dev.gainline.ledger.PolicyFacts;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.statement.Query;
import org.jspecify.annotations.Nullable;

/** The questions that are asked of the blocks' journals. */
public final class Journals {
    private static final int ROWS_AT_ONCE = 2_000;
    private static final int MOST_BLOCKS = 100;

    /** The first condition repeats the index's, so that a prepared plan can use it. */
    private static final String EXITS = """
            event_type in ('death', 'lapse', 'expense') and block = :block
            and event_date between :earliest and :to and (event_date >= :from or paid >= :from)
            """;

    private static final String LATE = """
            event_type <> 'close' and coalesce(event_date, closed_through) <= closed_through
            and block = :block and closed_through >= :through and coalesce(event_date, :through) <= :through
            """;

    private final Jdbi jdbi;

    /**
     * What was spent in one category.
     *
     * @param settling whether it is the cost of settling deaths and lapses, which have no category
     */
    public record Spending(@Nullable String category, boolean settling, long events, BigDecimal amount) {}

    public Journals(Jdbi jdbi) {
        this.jdbi = jdbi;
    }

    public List<String> blocksWith(String policy) {
        return jdbi.withHandle(handle -> handle.select(
                        "select distinct block from journal where policy = ? order by block limit ?",
                        policy,
                        MOST_BLOCKS)
                .mapTo(String.class)
                .list());
    }

    /** Newest first. */
    public Slice<JournalLine> ofPolicy(String block, String policy, int skip, int limit) {
        return slice(
                "block = :block and policy = :policy",
                "event_date desc, number desc",
                query -> query.bind("block", block).bind("policy", policy),
                skip,
                limit);
    }

    /** What has come since a period was closed, and bears on it or on one before. The latest dated are first. */
    public Slice<JournalLine> lateFor(String block, LocalDate through, int skip, int limit) {
        return slice(
                LATE,
                "event_date desc nulls first, number desc",
                query -> query.bind("block", block).bind("through", through),
                skip,
                limit);
    }

    public PolicyFacts facts(String block, String policy) {
        List<PolicyFacts> found = new ArrayList<>();
        jdbi.useHandle(handle -> FactRows.gather(
                handle.select(
                        "select * from journal where block = ? and policy = ? and event_type in ('issue', 'death', 'lapse') order by number",
                        block,
                        policy),
                found::add));
        return found.isEmpty() ? PolicyFacts.none(policy) : found.get(0);
    }

    /** The facts of each policy that has such an exit in the range, whether or not it stands. */
    public void forEachLeaver(
            Definition block, Decrement cause, LocalDate from, LocalDate to, Consumer<PolicyFacts> policies) {
        // The offset keeps the planner to the index, when a table that has just been filled has no statistics.
        jdbi.useTransaction(
                handle -> FactRows.gather(outgo(handle, """
                        select facts.*
                        from (select distinct policy from journal where event_type = :type and %s) leavers,
                        lateral (select * from journal where policy = leavers.policy and block = :block
                            and event_type in ('issue', 'death', 'lapse') offset 0) facts
                        order by facts.policy, facts.number
                        """, block, from, to).bind("type", Words.of(cause)), policies));
    }

    public void forEachPolicy(String block, Consumer<PolicyFacts> policies) {
        jdbi.useTransaction(handle -> FactRows.gather(
                handle.select(
                                "select * from journal where block = ? and event_type in ('issue', 'death', 'lapse') order by policy, number",
                                block)
                        .setFetchSize(ROWS_AT_ONCE),
                policies));
    }

    public void forEachCategory(Definition block, LocalDate from, LocalDate to, Consumer<Spending> categories) {
        jdbi.useTransaction(handle -> outgo(handle, """
                        select category, event_type <> 'expense' as settling, sum(sign) as events,
                            sum(sign * case when event_type = 'expense' then amount else expense end) as amount
                        from journal where (event_type = 'expense' or expense is not null) and %s
                        group by 1, 2 having sum(sign) > 0
                        """, block, from, to)
                .map((row, context) -> new Spending(
                        row.getString("category"),
                        row.getBoolean("settling"),
                        row.getLong("events"),
                        block.cents().round(row.getBigDecimal("amount"))))
                .forEach(categories));
    }

    /** An exit before the block's start counts in the first period, if it was paid later. */
    private static Query outgo(Handle handle, String sql, Definition block, LocalDate from, LocalDate to) {
        return handle.createQuery(sql.formatted(EXITS))
                .bind("block", block.block())
                .bind("earliest", from.equals(block.periods().start()) ? LocalDate.of(1, 1, 1) : from)
                .bind("from", from)
                .bind("to", to)
                .setFetchSize(ROWS_AT_ONCE);
    }

    private Slice<JournalLine> slice(String where, String order, UnaryOperator<Query> bind, int skip, int limit) {
        return jdbi.withHandle(handle -> new Slice<>(
                bind.apply(handle.createQuery("select count(*) from journal where " + where))
                        .mapTo(Long.class)
                        .one(),
                bind.apply(handle.createQuery("select * from journal where %s order by %s limit :limit offset :skip"
                                .formatted(where, order)))
                        .bind("limit", limit)
                        .bind("skip", skip)
                        .map(JournalLine::of)
                        .list()));
    }
}
