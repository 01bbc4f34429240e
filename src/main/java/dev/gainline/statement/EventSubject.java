package dev.gainline.statement;

import dev.gainline.event.Event;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The policy and the amount by which a person would know an event, where it has them. */
record EventSubject(@Nullable String policy, @Nullable BigDecimal amount) {
    private static final EventSubject NONE = new EventSubject(null, null);

    static final class Finder implements Event.Visitor<EventSubject> {
        @Override
        public EventSubject define(Event.Define define) {
            return NONE;
        }

        @Override
        public EventSubject issue(Event.Issue issue) {
            return new EventSubject(issue.policy(), null);
        }

        @Override
        public EventSubject exit(Event.Exit exit) {
            return new EventSubject(exit.policy(), exit.amount());
        }

        @Override
        public EventSubject termination(Event.Termination termination) {
            return new EventSubject(termination.policy(), termination.amount());
        }

        @Override
        public EventSubject settlement(Event.Settlement settlement) {
            return new EventSubject(settlement.policy(), settlement.amount());
        }

        @Override
        public EventSubject alteration(Event.Alteration alteration) {
            return new EventSubject(alteration.policy(), alteration.amount());
        }

        @Override
        public EventSubject valuation(Event.Valuation valuation) {
            return new EventSubject(valuation.policy(), valuation.reserve());
        }

        @Override
        public EventSubject cash(Event.Cash cash) {
            return new EventSubject(cash.policy(), cash.amount());
        }

        @Override
        public EventSubject periodReturn(Event.Return earned) {
            return NONE;
        }

        @Override
        public EventSubject annualYield(Event.Yield earned) {
            return NONE;
        }

        @Override
        public EventSubject voiding(Event.Voiding voiding) {
            return NONE;
        }

        @Override
        public EventSubject close(Event.Close close) {
            return NONE;
        }
    }
}
