package dev.gainline.tables;

import dev.gainline.files.BadInput;
import dev.gainline.files.TableFiles.Use;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Values by year from a plain sheet: one list of them, or one for each issue age, plan or other label. */
final class ScheduleGrid {
    private static final String AGE = "age";
    private static final Pattern SAYS_ISSUE_AGE = Pattern.compile("(?i)issue.?age|age.at.(issue|entry)|entry.?age");

    private final PlainSheet sheet;
    private final SeriesReader series;
    private final Hints hints;

    /** Whether several columns may be given back with no key, as they are for someone who only looks at the table. */
    private final boolean keyIsOptional;

    ScheduleGrid(PlainSheet sheet, @Nullable Use use, boolean keyIsOptional) {
        this.sheet = sheet;
        this.series = new SeriesReader(sheet, use);
        this.hints = sheet.hints;
        this.keyIsOptional = keyIsOptional;
    }

    Rates rates() {
        Heading corner = Heading.of(sheet.corner());
        if (corner.isAge() || corner == Heading.ISSUE_YEAR) {
            return withKeyDownTheSide(corner.isAge() ? issueAge(corner) : "issueYear");
        }
        boolean across = series.hasYearsAcross();
        if (!across && !corner.isYear()) {
            throw new BadInput("has no years down the side or across the top");
        } else if (hints.column() == null && hints.columns().isEmpty() && goesByIssueAge(across)) {
            return byBand(AGE, across ? series.rows() : series.columns());
        }
        return choose(across ? series.ofRows(ScheduleGrid::byYear) : series.ofColumns(ScheduleGrid::byYear), hints);
    }

    private String issueAge(Heading corner) {
        boolean confirmed = hints.selectBy() == Hints.SelectBy.ISSUE_AGE || AGE.equals(hints.by());
        if (corner == Heading.ATTAINED_AGE || hints.selectBy() == Hints.SelectBy.ATTAINED_AGE) {
            throw new BadInput(
                    "goes by attained age, which only death rates and their improvement can; give it by issue age and policy year");
        } else if (corner == Heading.AGE
                && !confirmed
                && !SAYS_ISSUE_AGE.matcher(sheet.remarks).find()) {
            throw new BadInput("goes by age, but %s does not say which; if it is the age at issue, %s"
                    .formatted(sheet.corner(), Hints.ask("selectBy", "issueAge")));
        }
        return AGE;
    }

    /** Numbers alone could be terms as well as ages, so the user or the sheet's own words must say. */
    private boolean goesByIssueAge(boolean yearsAcross) {
        if (hints.by() != null || yearsAcross) {
            return AGE.equals(hints.by());
        }
        return sheet.headings().stream().allMatch(heading -> Band.in(heading).isPresent())
                && (SAYS_ISSUE_AGE
                                .matcher(sheet.remarks + "\n" + sheet.corner().text())
                                .find()
                        || sheet.headings().stream()
                                .allMatch(heading -> heading.text().matches("(?i)(issue )?age.*")));
    }

    /** Across the top are policy years, or else names, with one value under each for every year. */
    private Rates withKeyDownTheSide(String key) {
        Hints rest = key.equals(hints.by()) ? hints.withoutKey() : hints;
        if (key.equals(hints.by()) && !hints.columns().isEmpty()) {
            throw new BadInput(
                    "has its %s down the side, so columns does not go with by: %s".formatted(noun(key), key));
        } else if (rest.by() == null && rest.column() == null && series.hasYearsAcross()) {
            return byBand(key, series.rows());
        }
        return choose(series.ofColumns(column -> levelByBand(key, column)), rest);
    }

    private Rates choose(Choice choice, Hints given) {
        return keyIsOptional
                        && given.by() == null
                        && given.column() == null
                        && choice.headings().size() > 1
                ? choice.byKey("", Map.of())
                : choice.as(given);
    }

    private static Rates byBand(String key, List<Series> all) {
        Bands<Rates> bands = new Bands<>(noun(key));
        all.forEach(one -> bands.put(one.heading(), one.place(), byYear(one)));
        Map<String, Rates> values = new LinkedHashMap<>();
        bands.withNoGap().forEach((band, rates) -> values.put(band.label(), rates));
        return new Rates.ByKey(key, values);
    }

    private static Rates levelByBand(String key, Series column) {
        Map<String, Rates> values = new LinkedHashMap<>();
        column.byBand(noun(key))
                .forEach((band, value) -> values.put(band.label(), new Rates.ByDuration(new Run(1, List.of(value)))));
        return new Rates.ByKey(key, values);
    }

    private static String noun(String key) {
        return key.equals(AGE) ? "issue age" : "issue year";
    }

    private static Rates byYear(Series series) {
        Run run = series.run("year");
        return Band.isCalendarYear(run.from()) ? new Rates.ByCalendarYear(run) : new Rates.ByDuration(run);
    }
}
