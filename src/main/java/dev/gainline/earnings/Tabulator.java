package dev.gainline.earnings;

import dev.gainline.money.MinorUnit;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a report's tables off its accounts. */
final class Tabulator {
    private final Workup workup;
    private final Map<String, Account> blocks;
    private final MinorUnit cents;
    private final @Nullable Account previous;

    Tabulator(Workup workup, Map<String, Account> blocks, MinorUnit cents) {
        this.workup = workup;
        this.blocks = blocks;
        this.cents = cents;
        this.previous = workup.previous() != null && workup.previous().hasPeriods() ? workup.previous() : null;
    }

    List<Report.Section> sections(List<Line.Group> groups) {
        return groups.stream()
                .map(this::section)
                .filter(section -> !section.rows().isEmpty())
                .toList();
    }

    List<Report.Comparison> comparisons() {
        Account total = workup.total();
        return Yardstick.thatMatterTo(total).stream()
                .map(yardstick -> new Report.Comparison(
                        yardstick.key(),
                        yardstick.label(),
                        yardstick.explanation,
                        yardstick.counts() ? 0 : cents.digits(),
                        workup.columns().stream()
                                .map(column -> yardstick.in(column, cents))
                                .toList(),
                        yardstick.in(total, cents)))
                .toList();
    }

    List<Report.Part> parts(Line.Group group) {
        List<Line> lines = shown(group);
        return blocks.entrySet().stream()
                .map(block -> new Report.Part(
                        block.getKey(),
                        lines.stream()
                                .map(line -> line.valueIn(block.getValue(), cents))
                                .toList()))
                .toList();
    }

    private Report.Section section(Line.Group group) {
        List<Line> lines = shown(group);
        Set<String> keys = lines.stream().map(Line::key).collect(Collectors.toSet());
        return new Report.Section(
                group.key(),
                group.title(),
                lines.stream().map(line -> row(line, keys)).toList());
    }

    /** Blocks' figures can cancel out in a roll-up, and must still add up to their own totals. */
    private List<Line> shown(Line.Group group) {
        Collection<Account> parts = group.key().equals("earnings") ? blocks.values() : List.of();
        return group.lines().stream()
                .filter(line -> line.always()
                        || Stream.of(workup.columns().stream(), Stream.ofNullable(previous), parts.stream())
                                .flatMap(accounts -> accounts)
                                .map(line.figure())
                                .anyMatch(value -> value != null && value.signum() != 0))
                .toList();
    }

    private Report.Row row(Line line, Set<String> shown) {
        BigDecimal total = line.valueIn(workup.total(), cents);
        BigDecimal before = previous == null ? null : line.valueIn(previous, cents);
        return new Report.Row(
                line.key(),
                line.label(),
                line.brief(),
                line.explanation(),
                line.role(),
                line.over(),
                line.unit().decimals(cents),
                line.parts().stream().filter(shown::contains).toList(),
                workup.columns().stream()
                        .map(column -> line.valueIn(column, cents))
                        .toList(),
                total,
                before,
                total == null || before == null ? null : total.subtract(before));
    }
}
