package dev.gainline.statement;

import dev.gainline.event.Event;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One block's account of one period. Amounts are in whole minor units, with outgo positive.
 *
 * @param to the period's last day
 * @param asOf the block's clock
 * @param assumed the cash flows that the block is not fed, which are shown as expected
 * @param catchUp in the reported view only: how far earlier periods have moved since they were reported
 * @param openingRestated in the reported view only: these opening figures less the closing ones last reported
 */
public record Statement(
        String block,
        LocalDate from,
        LocalDate to,
        String currency,
        Status status,
        LocalDate asOf,
        List<Event.Flow> assumed,
        Policies policies,
        Fund fund,
        Reserve reserve,
        Balance surplus,
        AssetShare assetShare,
        Profit profit,
        Experience experience,
        Effects effects,
        @Nullable Profit catchUp,
        @Nullable Position openingRestated) {

    public enum Status {
        OPEN,
        ENDED,
        CLOSED
    }

    public record Policies(long opening, long issued, long deaths, long lapses, long matured, long closing) {}

    /**
     * The fund's roll-forward.
     *
     * @param expenses those of settling exits included
     * @param pending the net of what an open period still expects
     */
    public record Fund(
            BigDecimal opening,
            BigDecimal transfers,
            BigDecimal premiums,
            BigDecimal expenses,
            BigDecimal benefits,
            BigDecimal claims,
            BigDecimal surrenders,
            BigDecimal investment,
            BigDecimal pending,
            BigDecimal closing) {}

    /**
     * The reserve's movement.
     *
     * @param accrual the change that a period's passing brings, had no policy died or lapsed
     * @param deaths what they release, as do {@code lapses}, and the exits that an open period has {@code pending}
     */
    public record Reserve(
            BigDecimal opening,
            BigDecimal newBusiness,
            BigDecimal basisChange,
            BigDecimal accrual,
            BigDecimal deaths,
            BigDecimal lapses,
            BigDecimal pending,
            BigDecimal closing) {
        /** Derives {@code accrual}, so that the lines foot as published. */
        public static Reserve of(
                BigDecimal opening,
                BigDecimal newBusiness,
                BigDecimal basisChange,
                BigDecimal deaths,
                BigDecimal lapses,
                BigDecimal pending,
                BigDecimal closing) {
            BigDecimal before = opening.add(newBusiness).add(basisChange);
            BigDecimal after = closing.add(deaths).add(lapses).add(pending);
            return new Reserve(
                    opening, newBusiness, basisChange, after.subtract(before), deaths, lapses, pending, closing);
        }
    }

    public record Balance(BigDecimal opening, BigDecimal closing) {}

    /** All null with no policy in force. */
    public record AssetShare(
            @Nullable BigDecimal perPolicy,
            @Nullable BigDecimal perThousand,
            @Nullable BigDecimal reservePerPolicy) {}

    /** Where a block stands between two periods. */
    public record Position(BigDecimal fund, BigDecimal reserve, long policies) {
        public Position plus(Position other) {
            return new Position(fund.add(other.fund), reserve.add(other.reserve), policies + other.policies);
        }

        public Position minus(Position other) {
            return new Position(fund.subtract(other.fund), reserve.subtract(other.reserve), policies - other.policies);
        }
    }

    /** What to tell the user when {@link Profit#failsToFoot}. */
    public String defect() {
        return "DEFECT: the profit lines of %s from %s miss their total by %s. Please report it."
                .formatted(block, from, profit.rounding());
    }

    /** What an open period still counts on of one of its cash flows, beyond what is booked. */
    public BigDecimal stillDue(Experience.Comparison flow) {
        return status == Status.OPEN ? flow.excess().negate().max(BigDecimal.ZERO) : BigDecimal.ZERO;
    }

    public Position opening() {
        return new Position(fund.opening(), reserve.opening(), policies.opening());
    }

    public Position closing() {
        return new Position(fund.closing(), reserve.closing(), policies.closing());
    }

    /** For a period that ended before the clock moved, nothing else changes. */
    public Statement asOf(LocalDate clock) {
        return new Statement(
                block,
                from,
                to,
                currency,
                status,
                clock,
                assumed,
                policies,
                fund,
                reserve,
                surplus,
                assetShare,
                profit,
                experience,
                effects,
                catchUp,
                openingRestated);
    }

    public Statement reported(Profit catchUp, Position openingRestated) {
        return new Statement(
                block,
                from,
                to,
                currency,
                Status.CLOSED,
                asOf,
                assumed,
                policies,
                fund,
                reserve,
                surplus,
                assetShare,
                profit,
                experience,
                effects,
                catchUp,
                openingRestated);
    }
}
