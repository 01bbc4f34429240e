package dev.gainline.statement;

import dev.gainline.event.Source;
import java.math.BigDecimal;
import java.util.function.Function;

/** The gain from each source. A loss is negative. */
public record Gains(
        BigDecimal interest,
        BigDecimal expense,
        BigDecimal mortality,
        BigDecimal lapse,
        BigDecimal premium,
        BigDecimal benefit) {

    public static Gains of(Function<Source, BigDecimal> gain) {
        return new Gains(
                gain.apply(Source.INTEREST),
                gain.apply(Source.EXPENSE),
                gain.apply(Source.MORTALITY),
                gain.apply(Source.LAPSE),
                gain.apply(Source.PREMIUM),
                gain.apply(Source.BENEFIT));
    }

    public BigDecimal from(Source source) {
        return switch (source) {
            case INTEREST -> interest;
            case EXPENSE -> expense;
            case MORTALITY -> mortality;
            case LAPSE -> lapse;
            case PREMIUM -> premium;
            case BENEFIT -> benefit;
        };
    }

    public BigDecimal total() {
        return interest.add(expense).add(mortality).add(lapse).add(premium).add(benefit);
    }
}
