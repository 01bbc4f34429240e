package dev.gainline.report;

import dev.gainline.statement.Statement;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One line of the statement as people read it.
 *
 * @param kind how it adds up over several periods
 * @param always whether it is shown even when it is zero throughout
 */
record Line(String label, Span kind, boolean always, Function<Statement, @Nullable BigDecimal> figure) {
    enum Span {
        FIRST,
        SUM,
        LAST,
        NONE
    }

    record Section(String title, List<Line> lines) {}

    Line unlessZero() {
        return new Line(label, kind, false, figure);
    }

    @Nullable
    BigDecimal over(List<Statement> statements) {
        return switch (kind) {
            case FIRST -> figure.apply(statements.get(0));
            case LAST -> figure.apply(statements.get(statements.size() - 1));
            case SUM ->
                statements.stream()
                        .map(figure)
                        .filter(Objects::nonNull)
                        .reduce(BigDecimal::add)
                        .orElse(null);
            case NONE -> null;
        };
    }

    boolean shownFor(List<Statement> statements) {
        return always || statements.stream().map(figure).anyMatch(value -> value != null && value.signum() != 0);
    }
}
