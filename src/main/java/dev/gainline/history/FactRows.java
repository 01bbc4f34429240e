package dev.gainline.history;

import static java.util.Objects.requireNonNullElse;

import dev.gainline.actuarial.Decrement;
import dev.gainline.actuarial.Policy;
import dev.gainline.event.Event;
import dev.gainline.files.Records;
import dev.gainline.ledger.PolicyFacts;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.Optional;
import java.util.function.Consumer;
import org.jdbi.v3.core.statement.Query;
import org.jspecify.annotations.Nullable;

/** Replays the journal's issues and exits into each policy's facts. */
final class FactRows {
    private @Nullable PolicyFacts current;

    private record Fact(String policy, Event event, boolean reversed) {}

    private FactRows() {}

    /** The query gives each policy's lines together, and in order. */
    static void gather(Query lines, Consumer<PolicyFacts> policies) {
        FactRows rows = new FactRows();
        lines.map((row, context) -> new Fact(row.getString("policy"), event(row), row.getInt("sign") < 0))
                .forEach(fact -> rows.take(fact, policies));
        Optional.ofNullable(rows.current).ifPresent(policies);
    }

    private void take(Fact fact, Consumer<PolicyFacts> done) {
        if (current == null || !current.number().equals(fact.policy)) {
            Optional.ofNullable(current).ifPresent(done);
            current = PolicyFacts.none(fact.policy);
        }
        current = fact.reversed ? current.without(fact.event) : current.with(fact.event);
    }

    private static Event event(ResultSet row) throws SQLException {
        String id = row.getString("event_id");
        String block = row.getString("block");
        String policy = row.getString("policy");
        LocalDate date = row.getObject("event_date", LocalDate.class);
        String type = row.getString("event_type");
        if (type.equals("issue")) {
            int term = row.getInt("term");
            Policy terms = new Policy(
                    date,
                    row.getInt("age"),
                    row.getBigDecimal("sum_assured"),
                    row.getBigDecimal("annual_premium"),
                    row.getInt("frequency"),
                    term,
                    requireNonNullElse(row.getObject("premium_term", Integer.class), term),
                    row.getString("risk_class"));
            return new Event.Issue(id, block, policy, terms, Records.tags(row.getString("tags")));
        }
        return new Event.Exit(
                id,
                block,
                type.equals("death") ? Decrement.DEATH : Decrement.LAPSE,
                date,
                policy,
                row.getBigDecimal("amount"),
                requireNonNullElse(row.getBigDecimal("expense"), BigDecimal.ZERO),
                row.getObject("paid", LocalDate.class));
    }
}
