package dev.gainline.ledger;

import static java.util.Objects.requireNonNullElse;

import dev.gainline.event.Definition;
import dev.gainline.event.Event.Flow;
import dev.gainline.ledger.PolicySums.Sum;
import dev.gainline.money.MinorUnit;
import dev.gainline.statement.Effects;
import dev.gainline.statement.Experience;
import dev.gainline.statement.Experience.Comparison;
import dev.gainline.statement.Profit;
import dev.gainline.statement.Statement;
import dev.gainline.statement.Statement.AssetShare;
import dev.gainline.statement.Statement.Balance;
import dev.gainline.statement.Statement.Fund;
import dev.gainline.statement.Statement.Policies;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes up one period's statement, from its outturn and the statement before it. */
final class PeriodAccount {
    private static final int COUNT_DIGITS = 6;
    private static final int RATE_DIGITS = 12;

    private final Outturn outturn;
    private final PolicySums sums;
    private final MinorUnit cents;
    private final Statement.Reserve reserve;
    private final BigDecimal openingFund;
    private final BigDecimal transfers;
    private final Earnings earnings;

    /** @param previous the last period's statement, or null in the first period */
    PeriodAccount(Outturn outturn, @Nullable Statement previous) {
        this.outturn = outturn;
        this.sums = outturn.sums;
        this.cents = outturn.definition.cents();
        this.reserve = reserve(
                previous == null
                        ? cents.round(outturn.openingReserve())
                        : previous.reserve().closing());
        this.openingFund = previous == null
                ? cents.round(requireNonNullElse(outturn.definition.openingFund(), reserve.opening()))
                : previous.fund().closing();

        this.transfers = cents.round(outturn.cash.total(Flow.TRANSFER));
        this.earnings = Earnings.on(base(this.openingFund.add(transfers), outturn, Outturn.Line::counted), outturn);
    }

    Statement statement() {
        Definition definition = outturn.definition;
        Policies policies = policies();
        Fund fund = fund();
        Balance surplus = new Balance(
                fund.opening().subtract(reserve.opening()), fund.closing().subtract(reserve.closing()));
        Effects effects = GainBySource.effects(outturn, earnings);
        return new Statement(
                definition.block(),
                definition.periods().firstDay(outturn.period),
                definition.periods().lastDay(outturn.period),
                definition.currency().getCurrencyCode(),
                outturn.status,
                outturn.clock,
                List.copyOf(definition.assumed()),
                policies,
                fund,
                reserve,
                surplus,
                assetShare(policies, fund),
                profit(surplus, effects),
                experience(fund),
                effects,
                null,
                null);
    }

    private static BigDecimal base(BigDecimal fund, Outturn outturn, Function<Outturn.Line, BigDecimal> amount) {
        return fund.add(amount.apply(outturn.premiums))
                .subtract(amount.apply(outturn.expenses))
                .subtract(amount.apply(outturn.benefits));
    }

    private Policies policies() {
        long opening = sums.get(Sum.OPENING).longValueExact();
        long issued = sums.get(Sum.ISSUED).longValueExact();
        long deaths = outturn.deaths.soFar().count().longValueExact();
        long lapses = outturn.lapses.soFar().count().longValueExact();
        long matured = sums.get(Sum.MATURED).longValueExact();
        long terminated = outturn.alterations.count().longValueExact();
        long closing = opening + issued - deaths - lapses - terminated - matured;
        return new Policies(
                opening,
                issued,
                deaths,
                lapses,
                terminated,
                matured,
                closing,
                sums.get(Sum.ALTERED).longValueExact());
    }

    private Statement.Reserve reserve(BigDecimal opening) {
        return Statement.Reserve.of(
                opening,
                cents.round(sums.get(Sum.NEW_RESERVE)),
                cents.round(sums.get(Sum.BASIS_CHANGE)).negate(),
                cents.round(outturn.deaths.soFar().release()),
                cents.round(outturn.lapses.soFar().release()),
                cents.round(outturn.alterations.release()),
                cents.round(toCome().release()),
                cents.round(outturn.valuationChange()),
                cents.round(outturn.closingReserve()));
    }

    private Fund fund() {
        BigDecimal claims = cents.round(outturn.deaths.soFar().benefits());
        BigDecimal surrenders = cents.round(outturn.lapses.soFar().benefits().add(outturn.alterations.benefits()));
        BigDecimal paidOut = claims.add(surrenders).add(settling());
        Exits toCome = toCome();
        BigDecimal funded = openingFund.add(transfers);
        BigDecimal closing = cents.round(base(funded, outturn, Outturn.Line::counted)
                .add(earnings.income())
                .subtract(paidOut)
                .subtract(toCome.benefits())
                .subtract(toCome.cost()));

        BigDecimal bookedBase = base(funded, outturn, Outturn.Line::booked);
        BigDecimal income = outturn.open()
                ? cents.round(outturn.cash.compoundRate().multiply(bookedBase).add(outturn.cash.total(Flow.INVESTMENT)))
                : earnings.income();
        BigDecimal pending = closing.subtract(bookedBase.add(income).subtract(paidOut));
        return new Fund(
                openingFund,
                transfers,
                outturn.premiums.booked(),
                outturn.expenses.booked().add(settling()),
                outturn.benefits.booked(),
                claims,
                surrenders,
                income,
                pending,
                closing);
    }

    private BigDecimal settling() {
        return cents.round(outturn.deaths.spent().add(outturn.lapses.spent()));
    }

    private Exits toCome() {
        return outturn.deaths.toCome().plus(outturn.lapses.toCome());
    }

    private AssetShare assetShare(Policies policies, Fund fund) {
        BigDecimal survivors = BigDecimal.valueOf(policies.closing()).subtract(toCome().count());
        if (survivors.signum() <= 0) {
            return new AssetShare(null, null, null);
        }
        BigDecimal thousands = sums.get(Sum.SUM_ASSURED)
                .subtract(outturn.deaths.actual().sumAssured())
                .subtract(outturn.lapses.actual().sumAssured())
                .subtract(outturn.alterations.sumAssured())
                .movePointLeft(3);
        return new AssetShare(
                cents.divide(fund.closing(), survivors),
                thousands.signum() > 0 ? cents.divide(fund.closing(), thousands) : null,
                cents.divide(reserve.closing(), survivors));
    }

    private Profit profit(Balance surplus, Effects effects) {
        BigDecimal newBusiness = sums.newBusiness();
        BigDecimal basisChange = sums.get(Sum.BASIS_CHANGE);
        BigDecimal invested = surplus.opening().add(transfers).add(newBusiness).add(basisChange);
        return Profit.of(
                cents.round(outturn.expectedProfit()),
                cents.round(newBusiness),
                cents.round(basisChange),
                reserve.valuation().negate(),
                effects.gains(cents),
                cents.round(earnings.rate().multiply(invested)),
                surplus.closing().subtract(surplus.opening()).subtract(transfers));
    }

    private Experience experience(Fund fund) {
        Exits deaths = outturn.deaths.expectedSoFar();
        Exits lapses = outturn.lapses.expectedSoFar();
        BigDecimal assumedSettling =
                outturn.deaths.soFar().cost().add(outturn.lapses.soFar().cost());
        return new Experience(
                new Comparison(digits(outturn.deaths.soFar().count(), 0), digits(deaths.count(), COUNT_DIGITS)),
                new Comparison(digits(outturn.lapses.soFar().count(), 0), digits(lapses.count(), COUNT_DIGITS)),
                new Comparison(fund.claims(), cents.round(deaths.benefits())),
                new Comparison(cents.round(outturn.lapses.soFar().benefits()), cents.round(lapses.benefits())),
                strain(outturn.deaths),
                strain(outturn.lapses),
                new Comparison(fund.premiums(), cents.round(outturn.premiums.due())),
                new Comparison(
                        fund.expenses(), cents.round(outturn.expenses.due().add(assumedSettling))),
                new Comparison(settling(), cents.round(assumedSettling)),
                new Comparison(fund.benefits(), cents.round(outturn.benefits.due())),
                new Experience.Return(
                        digits(earnings.rate(), RATE_DIGITS),
                        digits(outturn.expectedRate(), RATE_DIGITS),
                        earnings.through() == null,
                        earnings.through()));
    }

    private Comparison strain(Outturn.Leavers leavers) {
        BigDecimal rate = outturn.expectedRate();
        return new Comparison(
                cents.round(leavers.soFar().strainAt(rate)),
                cents.round(leavers.expectedSoFar().strainAt(rate)));
    }

    private static BigDecimal digits(BigDecimal value, int digits) {
        return value.setScale(digits, RoundingMode.HALF_EVEN);
    }
}
