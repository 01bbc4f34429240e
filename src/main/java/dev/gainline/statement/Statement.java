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

    /**
     * The roll-forward of the number of policies.
     *
     * @param altered the alterations that stand, which take no policy out
     */
    public record Policies(
            long opening,
            long issued,
            long deaths,
            long lapses,
            long terminated,
            long matured,
            long closing,
            long altered) {
        /** With none altered or terminated. */
        public Policies(long opening, long issued, long deaths, long lapses, long matured, long closing) {
            this(opening, issued, deaths, lapses, 0, matured, closing, 0);
        }
    }

    /**
     * The fund's roll-forward.
     *
     * @param expenses those of settling exits included
     * @param surrenders what lapses, alterations and terminations paid
     * @param reinsurance received from reinsurers, less what was paid to them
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
            BigDecimal reinsurance,
            BigDecimal pending,
            BigDecimal closing) {
        public Fund {
            reinsurance = AddedFields.orZero(reinsurance, opening);
        }

        /** With no reinsurance. */
        public Fund(
                BigDecimal opening,
                BigDecimal transfers,
                BigDecimal premiums,
                BigDecimal expenses,
                BigDecimal benefits,
                BigDecimal claims,
                BigDecimal surrenders,
                BigDecimal investment,
                BigDecimal pending,
                BigDecimal closing) {
            this(
                    opening,
                    transfers,
                    premiums,
                    expenses,
                    benefits,
                    claims,
                    surrenders,
                    investment,
                    AddedFields.zeroLike(opening),
                    pending,
                    closing);
        }
    }

    /**
     * The reserve's movement. It closes at the opening reserve plus {@code newBusiness}, {@code basisChange}, {@code accrual}
     * and {@code valuation}, less what is released.
     *
     * @param accrual the change that a period's passing brings, had no policy left or been altered
     * @param deaths what they release, as do {@code lapses}, {@code alterations} (with terminations), and the exits that an
     *     open period has {@code pending}
     * @param valuation the change that stated reserves make
     * @param unreported the part of the closing reserve that provides for exits not reported yet
     */
    public record Reserve(
            BigDecimal opening,
            BigDecimal newBusiness,
            BigDecimal basisChange,
            BigDecimal accrual,
            BigDecimal deaths,
            BigDecimal lapses,
            BigDecimal alterations,
            BigDecimal pending,
            BigDecimal valuation,
            BigDecimal closing,
            BigDecimal unreported) {
        public Reserve {
            alterations = AddedFields.orZero(alterations, opening);
            valuation = AddedFields.orZero(valuation, opening);
            unreported = AddedFields.orZero(unreported, opening);
        }

        /** With no alterations, valuations or unreported exits. */
        public Reserve(
                BigDecimal opening,
                BigDecimal newBusiness,
                BigDecimal basisChange,
                BigDecimal accrual,
                BigDecimal deaths,
                BigDecimal lapses,
                BigDecimal pending,
                BigDecimal closing) {
            this(
                    opening,
                    newBusiness,
                    basisChange,
                    accrual,
                    deaths,
                    lapses,
                    AddedFields.zeroLike(opening),
                    pending,
                    AddedFields.zeroLike(opening),
                    closing,
                    AddedFields.zeroLike(opening));
        }

        /** Derives {@code accrual}, so that the lines foot as published. */
        public static Reserve of(
                BigDecimal opening,
                BigDecimal newBusiness,
                BigDecimal basisChange,
                BigDecimal deaths,
                BigDecimal lapses,
                BigDecimal alterations,
                BigDecimal pending,
                BigDecimal valuation,
                BigDecimal closing) {
            BigDecimal before = opening.add(newBusiness).add(basisChange).add(valuation);
            BigDecimal after = closing.add(deaths).add(lapses).add(alterations).add(pending);
            return new Reserve(
                    opening,
                    newBusiness,
                    basisChange,
                    after.subtract(before),
                    deaths,
                    lapses,
                    alterations,
                    pending,
                    valuation,
                    closing,
                    AddedFields.zeroLike(opening));
        }

        /** The same, with no alterations or valuations. */
        public static Reserve of(
                BigDecimal opening,
                BigDecimal newBusiness,
                BigDecimal basisChange,
                BigDecimal deaths,
                BigDecimal lapses,
                BigDecimal pending,
                BigDecimal closing) {
            BigDecimal zero = AddedFields.zeroLike(opening);
            return of(opening, newBusiness, basisChange, deaths, lapses, zero, pending, zero, closing);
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
