package dev.gainline.ledger;

import dev.gainline.event.Source;
import dev.gainline.statement.Effects;
import dev.gainline.statement.Gains;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/** Works out what each source, and each pair of them, adds to a period's expected profit by being actual. */
final class GainBySource {
    private static final int DIGITS = 6;

    private final Outturn outturn;
    private final Earnings earnings;
    private final List<Effects.Joint> joint = new ArrayList<>();

    private GainBySource(Outturn outturn, Earnings earnings) {
        this.outturn = outturn;
        this.earnings = earnings;
    }

    static Effects effects(Outturn outturn, Earnings earnings) {
        GainBySource bySource = new GainBySource(outturn, earnings);
        Gains alone = Gains.of(source -> digits(bySource.alone(source)));
        for (Source source : Source.values()) {
            bySource.join(Source.INTEREST, source, bySource.extraCash(source).multiply(bySource.extraRate()));
        }
        bySource.join(Source.EXPENSE, Source.MORTALITY, bySource.overrunSaved(outturn.deaths));
        bySource.join(Source.EXPENSE, Source.LAPSE, bySource.overrunSaved(outturn.lapses));
        return new Effects(List.of(), alone, List.copyOf(bySource.joint)).under(outturn.definition.attribution());
    }

    private BigDecimal alone(Source source) {
        BigDecimal atEnd = switch (source) {
            case INTEREST -> outturn.expectedBase().multiply(extraRate()).add(earnings.beyondRate());
            case EXPENSE ->
                expectedOverrun(outturn.deaths)
                        .add(expectedOverrun(outturn.lapses))
                        .negate();
            case MORTALITY -> outturn.deaths.spared().strain();
            case LAPSE -> outturn.lapses.spared().strain();
            case ALTERATION -> outturn.alterations.strain().negate();
            case PREMIUM, BENEFIT, CREDITED, REINSURANCE -> BigDecimal.ZERO;
        };
        return atEnd.add(extraCash(source).multiply(BigDecimal.ONE.add(outturn.expectedRate())));
    }

    /** What the fund has at the period's start, beyond what was expected, when a source is actual. */
    private BigDecimal extraCash(Source source) {
        return switch (source) {
            case INTEREST, CREDITED, REINSURANCE -> BigDecimal.ZERO;
            case EXPENSE -> outturn.expenses.excess().negate();
            case MORTALITY -> outturn.deaths.spared().forgone();
            case LAPSE -> outturn.lapses.spared().forgone();
            case PREMIUM -> outturn.premiums.excess();
            case BENEFIT -> outturn.benefits.excess().negate();
            case ALTERATION -> outturn.alterations.forgone().negate();
        };
    }

    private BigDecimal extraRate() {
        return earnings.rate().subtract(outturn.expectedRate());
    }

    /** The overrun in settling, had the exits been those expected. */
    private BigDecimal expectedOverrun(Outturn.Leavers leavers) {
        BigDecimal actual = leavers.actual().count();
        // Monthly counts are too small to scale by: one costly claim would be blown up.
        return outturn.definition.periods().yearly() && actual.signum() > 0
                ? leavers.overrun().multiply(leavers.expected().count()).divide(actual, MathContext.DECIMAL128)
                : leavers.overrun();
    }

    private BigDecimal overrunSaved(Outturn.Leavers leavers) {
        return expectedOverrun(leavers).subtract(leavers.overrun());
    }

    private void join(Source source, Source with, BigDecimal amount) {
        if (digits(amount).signum() != 0) {
            joint.add(new Effects.Joint(source, with, digits(amount)));
        }
    }

    private static BigDecimal digits(BigDecimal amount) {
        return amount.setScale(DIGITS, RoundingMode.HALF_EVEN);
    }
}
