package dev.gainline.study;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

import dev.gainline.actuarial.Assumptions;
import dev.gainline.actuarial.Decrement;
import dev.gainline.actuarial.Mortality;
import dev.gainline.actuarial.Schedule;
import dev.gainline.event.Definition;
import dev.gainline.event.Refusal;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** An assumption that weighs a block's experience, by its credibility, against its latest basis. */
public sealed interface Proposal {

    /** By policy year. The last is the old one, for the years that the study did not reach. */
    record Lapses(List<BigDecimal> rates) implements Proposal {}

    /** A factor on the table, for every class of life. */
    record Scale(BigDecimal factor) implements Proposal {}

    record ScalesByClass(Map<String, BigDecimal> factors) implements Proposal {}

    /** The request's grouping is not read, since the assumption's own shape decides it. */
    static Proposal of(Definition definition, Study.Policies policies, StudyRequest request) {
        Definition latest = definition.underLatestBasis();
        Assumptions old = latest.expectedIn(0);
        boolean lapses = request.cause() == Decrement.LAPSE;
        Study study = Study.of(latest, policies, request.by(List.of(lapses ? Dimension.POLICY_YEAR : Dimension.CLASS)));
        if (study.rows().isEmpty()) {
            throw new Refusal("no policy was in force from %s to %s, so there is nothing to weigh"
                    .formatted(study.from(), study.to()));
        } else if (lapses) {
            return lapses(study, old.lapse());
        }
        return old.mortality() instanceof Mortality.ByClass
                ? new ScalesByClass(
                        study.rows().stream().collect(toMap(row -> row.labels().get(0), Proposal::factor)))
                : new Scale(factor(study.total()));
    }

    private static Lapses lapses(Study study, Schedule old) {
        Map<Integer, Study.Row> years = study.rows().stream()
                .collect(toMap(row -> Integer.parseInt(row.labels().get(0)) - 1, row -> row));
        int length = Math.max(
                old.length(), years.keySet().stream().max(Integer::compare).orElse(-1) + 2);
        return new Lapses(IntStream.range(0, length)
                .mapToObj(year -> {
                    Study.Row row = years.get(year);
                    double rate = old.at(year);
                    return row == null
                            ? old.exactlyAt(year)
                            : tidy(BigDecimal.valueOf(
                                    rate + row.credibility().doubleValue() * (observed(study, row, rate) - rate)));
                })
                .toList());
    }

    /** As the chance in a whole year, which exits over a short exposure are not: they can pass 1. */
    private static double observed(Study study, Study.Row row, double expected) {
        double rate = requireNonNullElse(row.rate(), BigDecimal.ZERO).doubleValue();
        BigDecimal ratio = row.ratio();
        if (study.exposure() == StudyRequest.Exposure.POLICY_YEAR) {
            return Math.min(1, ratio == null ? rate : expected * ratio.doubleValue());
        }
        return 1 - (ratio == null ? StrictMath.exp(-rate) : StrictMath.pow(1 - expected, ratio.doubleValue()));
    }

    private static BigDecimal factor(Study.Row row) {
        return tidy(requireNonNullElse(row.credibleRatio(), BigDecimal.ONE));
    }

    private static BigDecimal tidy(BigDecimal figure) {
        return figure.setScale(6, RoundingMode.HALF_EVEN).stripTrailingZeros();
    }
}
