package dev.gainline.history;

import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jdbi.v3.core.statement.StatementContext;
import org.jspecify.annotations.Nullable;

/**
 * An event as the journal lists it.
 *
 * @param amount for an issue, its sum assured
 * @param voidedBy the void's id, on a line that takes the event back
 */
public record JournalLine(
        String id,
        String type,
        @Nullable LocalDate date,
        @Nullable String policy,
        @Nullable String category,
        @Nullable BigDecimal amount,
        @Nullable BigDecimal rate,
        LocalDate received,
        @Nullable LocalDate closedThrough,
        @Nullable String voidedBy) {
    public String describe() {
        return Stream.of(
                        type,
                        id,
                        policy == null ? null : "of policy " + policy,
                        date == null ? null : "on " + date,
                        amount == null ? null : "for " + amount.toPlainString())
                .filter(Objects::nonNull)
                .collect(Collectors.joining(" ", voidedBy == null ? "" : "the void of ", ", received " + received));
    }

    static JournalLine of(ResultSet row, StatementContext context) throws SQLException {
        return new JournalLine(
                row.getString("event_id"),
                row.getString("event_type"),
                row.getObject("event_date", LocalDate.class),
                row.getString("policy"),
                row.getString("category"),
                row.getBigDecimal(row.getString("event_type").equals("issue") ? "sum_assured" : "amount"),
                row.getBigDecimal("rate"),
                row.getObject("received", LocalDate.class),
                row.getObject("closed_through", LocalDate.class),
                row.getString("voided_by"));
    }
}
