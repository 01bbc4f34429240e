package dev.gainline.event;

import dev.gainline.actuarial.Decrement;
import dev.gainline.actuarial.Policy;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Something that happened to a block. Two events have the same content when they are equal. */
public sealed interface Event {

    /** The sender's id, unique within the block. */
    String id();

    String block();

    /** The type's public name. */
    String type();

    /** An event that took effect on a date. */
    sealed interface Dated extends Event {
        LocalDate date();

        /** The date that it counts on, in a block that starts on the given one. */
        default LocalDate countsOn(LocalDate start) {
            return date();
        }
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
        public String type() {
            return "define";
        }
    }

    record Issue(String id, String block, String policy, Policy terms, Map<String, String> tags) implements Dated {
        @Override
        public LocalDate date() {
            return terms.issued();
        }

        @Override
        public String type() {
            return "issue";
        }
    }

    /**
     * A death or a lapse.
     *
     * @param amount the benefit paid, or null for the contractual one
     * @param expense the cost of settling
     */
    record Exit(
            String id,
            String block,
            Decrement cause,
            LocalDate date,
            String policy,
            @Nullable BigDecimal amount,
            BigDecimal expense,
            @Nullable LocalDate paid)
            implements Dated {
        @Override
        public String type() {
            return cause == Decrement.DEATH ? "death" : "lapse";
        }

        /** An exit that was still unpaid when the book was taken on counts on the first day. */
        @Override
        public LocalDate countsOn(LocalDate start) {
            return date.isBefore(start) && paid != null && !paid.isBefore(start) ? start : date;
        }
    }

    /** Money into or out of the block's fund. */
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
        public String type() {
            return flow.type;
        }
    }

    enum Flow {
        PREMIUM,
        EXPENSE,
        BENEFIT,
        TRANSFER,
        INVESTMENT;

        private final String type = name().toLowerCase(Locale.ROOT);
    }

    /** An investment return as a rate: since the last one in its period, up to its date. */
    record Return(String id, String block, LocalDate date, BigDecimal rate) implements Dated {
        @Override
        public String type() {
            return "investment";
        }
    }

    /** A {@code void}: takes back the event with the id {@code target}. */
    record Voiding(String id, String block, String target) implements Event {
        @Override
        public String type() {
            return "void";
        }
    }

    record Close(String id, String block, LocalDate date) implements Dated {
        @Override
        public String type() {
            return "close";
        }
    }
}
