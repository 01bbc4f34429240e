package dev.gainline.tables;

import dev.gainline.files.BadInput;
import dev.gainline.files.TableFiles.Use;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;

/** An improvement scale from a plain sheet: by attained age, by calendar year, or by both, either way round. */
final class ImprovementGrid {
    private final PlainSheet sheet;
    private final SeriesReader series;

    ImprovementGrid(PlainSheet sheet) {
        this.sheet = sheet;
        this.series = new SeriesReader(sheet, Use.IMPROVEMENT);
    }

    Rates rates() {
        Heading corner = Heading.of(sheet.corner());
        if (corner == Heading.ISSUE_AGE || corner == Heading.ISSUE_YEAR) {
            throw new BadInput(
                    "goes by %s, and improvement goes by attained age and calendar year".formatted(sheet.corner()));
        }
        boolean numberedColumns = sheet.hints.by() == null
                && sheet.hints.column() == null
                && sheet.headings().stream()
                        .allMatch(heading -> Band.in(heading).isPresent());
        if (numberedColumns) {
            return byAgeAndYear(series.hasYearsAcross() ? series.rows() : series.columns());
        }
        return series.ofColumns(column -> corner.isAge()
                        ? Rates.Improvement.byAge(column.run("age"))
                        : Rates.Improvement.byAgeAndYear(0, List.of(byCalendarYear(column))))
                .as(sheet.hints);
    }

    private static Rates byAgeAndYear(List<Series> ages) {
        Bands<Run> bands = new Bands<>("age");
        ages.forEach(age -> bands.put(age.heading(), age.place(), byCalendarYear(age)));
        NavigableMap<Band, Run> ordered = bands.withNoGap();
        List<Run> rows = new ArrayList<>();
        ordered.forEach((band, run) -> rows.addAll(Collections.nCopies(band.lastListed() - band.first() + 1, run)));
        return Rates.Improvement.byAgeAndYear(ordered.firstKey().first(), rows);
    }

    private static Run byCalendarYear(Series series) {
        Run run = series.run("year");
        if (!Band.isCalendarYear(run.from())) {
            throw new BadInput(
                    "its years start at %d, and improvement goes by calendar years such as 2025".formatted(run.from()));
        }
        return run;
    }
}
