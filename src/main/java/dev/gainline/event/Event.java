package dev.gainline.event;

import dev.gainline.actuarial.Decrement;
import dev.gainline.actuarial.Policy;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Something that happened to a block. Two events have the same content when they are equal, so the few fields that are
 * no part of the content are left out of {@code equals}.
 */
public sealed interface Event {

    /** The sender's id, unique within the block. */
    String id();

    String block();

    EventType eventType();

    /** The type's public name. */
    default String type() {
        return eventType().publicName();
    }

    /** An equal event with none of the fields that are no part of its content. Ids are made from this. */
    default Event content() {
        return this;
    }

    <R> R accept(Visitor<R> visitor);

    /** One method for each kind of event. */
    interface Visitor<R> {
        R define(Define define);

        R issue(Issue issue);

        R exit(Exit exit);

        R termination(Termination termination);

        R settlement(Settlement settlement);

        R alteration(Alteration alteration);

        R valuation(Valuation valuation);

        R cash(Cash cash);

        R periodReturn(Return earned);

        R annualYield(Yield earned);

        R voiding(Voiding voiding);

        R close(Close close);
    }

    /** An event that took effect on a date. */
    sealed interface Dated extends Event {
        LocalDate date();

        /** The date that it counts on, in a block that starts on the given one. */
        default LocalDate countsOn(LocalDate start) {
            return date();
        }
    }

    /** An event that ends a policy before its maturity: a death, a lapse or a termination. */
    sealed interface Ending extends Dated {
        String policy();

        /** The benefit paid, or null for the contractual one. */
        @Nullable
        BigDecimal amount();

        BigDecimal expense();

        @Nullable
        String reason();
    }

    record Define(String id, Definition definition) implements Event {
        /** So that an earlier definition, sent again, is restored and not taken for a repeat. */
        public static Define withFreshId(Definition definition) {
            return new Define("define-" + UUID.randomUUID(), definition);
        }

        @Override
        public String block() {
            return definition.block();
        }

        @Override
        public EventType eventType() {
            return EventType.DEFINE;
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.define(this);
        }
    }

    /**
     * A new policy.
     *
     * @param premiumTermStated false if premiums run for the term, whatever an alteration makes that. It is no part of
     *     the content.
     */
    record Issue(
            String id, String block, String policy, Policy terms, Map<String, String> tags, boolean premiumTermStated)
            implements Dated {
        public Issue {
            premiumTermStated |= terms.premiumTerm() != terms.term();
        }

        public Issue(String id, String block, String policy, Policy terms, Map<String, String> tags) {
            this(id, block, policy, terms, tags, false);
        }

        @Override
        public LocalDate date() {
            return terms.issued();
        }

        @Override
        public Issue content() {
            return new Issue(id, block, policy, terms, tags);
        }

        @Override
        public EventType eventType() {
            return EventType.ISSUE;
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.issue(this);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Issue issue && contentFields().equals(issue.contentFields());
        }

        @Override
        public int hashCode() {
            return contentFields().hashCode();
        }

        private List<Object> contentFields() {
            return List.of(id, block, policy, terms, tags);
        }
    }

    /**
     * A death or a lapse.
     *
     * @param amount the benefit paid, or null for the contractual one
     * @param expense the cost of settling
     * @param reason for a lapse. It is no part of the content.
     */
    record Exit(
            String id,
            String block,
            Decrement cause,
            LocalDate date,
            String policy,
            @Nullable BigDecimal amount,
            BigDecimal expense,
            @Nullable LocalDate paid,
            @Nullable String reason)
            implements Ending, Dated {
        public Exit(
                String id,
                String block,
                Decrement cause,
                LocalDate date,
                String policy,
                @Nullable BigDecimal amount,
                BigDecimal expense,
                @Nullable LocalDate paid) {
            this(id, block, cause, date, policy, amount, expense, paid, null);
        }

        /** An exit that was still unpaid when the book was taken on counts on the first day. */
        @Override
        public LocalDate countsOn(LocalDate start) {
            return date.isBefore(start) && paid != null && !paid.isBefore(start) ? start : date;
        }

        @Override
        public Exit content() {
            return new Exit(id, block, cause, date, policy, amount, expense, paid);
        }

        @Override
        public EventType eventType() {
            return cause == Decrement.DEATH ? EventType.DEATH : EventType.LAPSE;
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.exit(this);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Exit exit && contentFields().equals(exit.contentFields());
        }

        @Override
        public int hashCode() {
            return contentFields().hashCode();
        }

        private List<@Nullable Object> contentFields() {
            return Arrays.asList(id, block, cause, date, policy, amount, expense, paid);
        }
    }

    /** A {@code terminate}: an exit that is neither a death nor a lapse, such as a conversion or a policy not taken. */
    record Termination(
            String id,
            String block,
            LocalDate date,
            String policy,
            BigDecimal amount,
            BigDecimal expense,
            @Nullable String reason)
            implements Ending {

        @Override
        public EventType eventType() {
            return EventType.TERMINATE;
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.termination(this);
        }
    }

    /**
     * A payment on a policy's exit.
     *
     * @param amount negative for money that came back
     * @param partial whether more is still to be paid
     */
    record Settlement(
            String id,
            String block,
            LocalDate date,
            String policy,
            BigDecimal amount,
            BigDecimal expense,
            boolean partial)
            implements Dated {

        @Override
        public EventType eventType() {
            return EventType.SETTLEMENT;
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.settlement(this);
        }
    }

    /**
     * An {@code alter}: new terms for a policy from a date.
     *
     * @param amount paid out with it, as for a part surrender; negative if paid in
     */
    record Alteration(
            String id,
            String block,
            LocalDate date,
            String policy,
            TermChanges changes,
            BigDecimal amount,
            @Nullable String reason)
            implements Dated {

        @Override
        public EventType eventType() {
            return EventType.ALTER;
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.alteration(this);
        }
    }

    /**
     * A reserve from a valuation system, at the end of the period that holds its date.
     *
     * @param policy null for the whole block's reserve
     */
    record Valuation(
            String id,
            String block,
            LocalDate date,
            @Nullable String policy,
            BigDecimal reserve) implements Dated {

        @Override
        public EventType eventType() {
            return EventType.VALUATION;
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.valuation(this);
        }
    }

    /**
     * Money into or out of the block's fund.
     *
     * @param category of an expense or a benefit. A benefit's is no part of the content.
     */
    record Cash(
            String id,
            String block,
            Flow flow,
            LocalDate date,
            BigDecimal amount,
            @Nullable String policy,
            @Nullable String category)
            implements Dated {
        @Override
        public Cash content() {
            return flow == Flow.BENEFIT ? new Cash(id, block, flow, date, amount, policy, null) : this;
        }

        @Override
        public EventType eventType() {
            return flow.type;
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.cash(this);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Cash cash && contentFields().equals(cash.contentFields());
        }

        @Override
        public int hashCode() {
            return contentFields().hashCode();
        }

        private List<@Nullable Object> contentFields() {
            return Arrays.asList(id, block, flow, date, amount, policy, content().category);
        }
    }

    enum Flow {
        PREMIUM,
        EXPENSE,
        BENEFIT,
        TRANSFER,
        INVESTMENT;

        private final EventType type = EventType.valueOf(name());
    }

    /** An investment return as a rate: since the last one in its period, up to its date. */
    record Return(String id, String block, LocalDate date, BigDecimal rate) implements Dated {

        @Override
        public EventType eventType() {
            return EventType.INVESTMENT;
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.periodReturn(this);
        }
    }

    /** An investment return as an annual rate, which stands for the return of the whole period that holds its date. */
    record Yield(String id, String block, LocalDate date, BigDecimal annualRate) implements Dated {

        @Override
        public EventType eventType() {
            return EventType.INVESTMENT;
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.annualYield(this);
        }
    }

    /** A {@code void}: takes back the event with the id {@code target}. */
    record Voiding(String id, String block, String target) implements Event {

        @Override
        public EventType eventType() {
            return EventType.VOID;
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.voiding(this);
        }
    }

    record Close(String id, String block, LocalDate date) implements Dated {

        @Override
        public EventType eventType() {
            return EventType.CLOSE;
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.close(this);
        }
    }
}
