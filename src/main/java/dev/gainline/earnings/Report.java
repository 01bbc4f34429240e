package dev.gainline.earnings;

import dev.gainline.statement.Statement;
import dev.gainline.statement.View;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The sources of earnings of a block, or of a roll-up in one currency. Every format shows this, and adds nothing up.
 *
 * @param extent all the months that its blocks have, whatever was asked for
 * @param asOf the latest of its blocks' clocks
 *
 * @param previous the period before, if it has statements
 * @param summary a few sentences on what drove the result
 * @param notes on what is estimated or assumed
 * @param blocks each one's part, in a roll-up
 */
public record Report(
        String title,
        String currency,
        int decimals,
        View view,

        Span extent,
        LocalDate asOf,
        Column total,
        @Nullable Column previous,
        List<Column> columns,
        List<String> summary,
        List<String> notes,
        List<Section> sections,
        List<Comparison> experience,
        List<Part> blocks) {

    /** A stretch of time. Its {@code key} asks for a report of it alone. */
    public record Column(String key, String label, Span months, Set<Mark> marks) {
        static Column of(Span span, Set<Mark> marks) {
            return new Column(span.key(), span.label(), span, marks);
        }

        public static Column of(List<Statement> statements) {
            Span span = Span.of(
                    statements.get(0).from(),
                    statements.get(statements.size() - 1).to());
            Set<Mark> marks = EnumSet.noneOf(Mark.class);
            statements.forEach(statement -> marks.addAll(Mark.of(statement)));
            return of(span, marks);
        }

        public String status() {
            return marks.contains(Mark.OPEN) ? "open" : marks.contains(Mark.ENDED) ? "ended" : "closed";
        }
    }

    public record Section(String key, String title, List<Row> rows) {}

    /**
     * One line. Outgo is negative, so that lines add up.
     *
     * @param brief its label, for a narrow place
     * @param parts the keys of the rows that it is the sum of
     * @param values one for each column
     * @param change from the period before to the total
     */
    public record Row(
            String key,
            String label,
            String brief,
            String explanation,
            Role role,
            Over over,
            int decimals,
            List<String> parts,
            List<@Nullable BigDecimal> values,
            @Nullable BigDecimal total,
            @Nullable BigDecimal previous,
            @Nullable BigDecimal change) {}

    public enum Role {
        ITEM,
        /** An item that is the sum of the details below it. */
        GROUP,
        DETAIL,
        SUBTOTAL,
        TOTAL
    }

    /** How a row's total comes from its columns. */
    public enum Over {
        SUM,
        FIRST,
        LAST,
        COMPOUND
    }

    /** Actual against expected, with an outcome for each column. */
    public record Comparison(
            String key, String label, String explanation, int decimals, List<Outcome> values, Outcome total) {}

    /**
     * What happened, beside what was expected.
     *
     * @param ratio null where nothing was expected
     * @param low with {@code high}, the range that chance gives 19 times in 20; null where there is no model of chance
     */
    public record Outcome(
            BigDecimal actual,
            BigDecimal expected,
            @Nullable BigDecimal ratio,
            @Nullable BigDecimal low,
            @Nullable BigDecimal high,
            @Nullable Verdict verdict) {
        /** The decimals that an expected count is worth showing. */
        public static int digitsOf(BigDecimal count) {
            return count.compareTo(BigDecimal.ONE) < 0 ? 3 : 1;
        }
    }

    public enum Verdict {
        BELOW,
        WITHIN,
        ABOVE
    }

    /** One block of a roll-up, with a total for each row of the first section. */
    public record Part(String block, List<@Nullable BigDecimal> values) {}

    public Section earnings() {
        return sections.get(0);
    }

    /** The same report for people to read, without the lines that are zero in every column. */
    public Report withoutZeroLines() {
        return ZeroLines.removeFrom(this);
    }

    /** What it covers, in a line. */
    public String scope() {
        return "%s, in %s, %s"
                .formatted(total.label(), currency, view == View.REPORTED ? "as reported" : "restated as of " + asOf);
    }
}
