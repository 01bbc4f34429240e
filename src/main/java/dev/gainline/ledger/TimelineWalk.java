package dev.gainline.ledger;

import static java.util.Objects.requireNonNull;

import dev.gainline.actuarial.Periods;
import dev.gainline.event.Definition;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** One pass over the periods of a policy that has been issued, which carries its terms, basis and difference along. */
final class TimelineWalk {
    private final PolicyValuer valuer;
    private final PolicyTimeline timeline;
    private final Definition definition;
    private final Periods periods;
    private final int issued;
    private final int leaves;
    private int nextTerms = 1;
    private int nextValuation;

    TimelineWalk(PolicyValuer valuer, PolicyTimeline timeline, Definition definition) {
        this.valuer = valuer;
        this.timeline = timeline;
        this.definition = definition;
        this.periods = definition.periods();
        this.issued = periods.containing(timeline.terms().get(0).from());
        this.leaves = periods.containing(timeline.endsOn(periods.start()));
    }

    void run(int from, int to, Consumer<PolicyPeriod> each) {
        int first = Math.max(from, issued);
        int last = Math.min(to - 1, leaves);
        if (first > last) {
            return;
        }
        int begin = skipTo(first);
        // Only a period that is given out needs the basis of the one before it.
        int valuedIn = begin < first ? begin : Math.max(issued, first - 1);
        ValuedTerms valued = valuer.value(timeline, timeline.terms().get(nextTerms - 1), valuedIn, last);
        double difference = 0;
        for (int period = begin; period <= last; period++) {
            PolicyPeriod step = step(period, valued, difference, last);
            if (period >= first) {
                each.accept(step);
            }
            valued = step.closing();
            difference = step.nextDifference();
        }
    }

    /** Returns where to begin: at the last valuation before the first period, since that set the difference it opens with. */
    private int skipTo(int first) {
        int begin = first;
        for (int index = 0; periodOfValuation(index) < first; index++) {
            begin = periodOfValuation(index);
            nextValuation = index;
        }
        while (periodOfTerms(nextTerms) < begin) {
            nextTerms++;
        }
        return begin;
    }

    private PolicyPeriod step(int period, ValuedTerms carried, double difference, int last) {
        int k = period - issued;
        boolean newBasis = definition.basisIn(period) != carried.basisIndex();
        ValuedTerms opening = newBasis ? valuer.value(timeline, carried.terms(), period, last) : carried;
        ValuedTerms closing = opening;
        double closingDifference = difference;
        List<PolicyPeriod.Altered> alterations = periodOfTerms(nextTerms) == period ? new ArrayList<>() : List.of();
        while (periodOfTerms(nextTerms) == period) {
            PolicyTerms terms = timeline.terms().get(nextTerms++);
            ValuedTerms after = valuer.value(timeline, terms, period, last);
            double scaled = scaled(closingDifference, closing.reserves()[k + 1], after.reserves()[k + 1]);
            alterations.add(new PolicyPeriod.Altered(
                    requireNonNull(terms.alteration()),
                    closing,
                    closing.held(closingDifference, k + 1),
                    after,
                    scaled));
            closing = after;
            closingDifference = scaled;
        }
        return new PolicyPeriod(
                period,
                k,
                newBasis ? carried : null,
                opening,
                difference,
                alterations,
                closing,
                closing.held(closingDifference, k + 1),
                periodOfValuation(nextValuation) == period
                        ? timeline.valuations().get(nextValuation++)
                        : null,
                period == leaves);
    }

    /** An alteration that lowers the model's own reserve, to 0 or more, lowers the difference in proportion. */
    private static double scaled(double difference, double before, double after) {
        return after < before && after >= 0 ? difference * after / before : difference;
    }

    private int periodOfTerms(int index) {
        return index < timeline.terms().size()
                ? periods.containing(timeline.terms().get(index).from())
                : Integer.MAX_VALUE;
    }

    private int periodOfValuation(int index) {
        return index < timeline.valuations().size()
                ? periods.containing(timeline.valuations().get(index).date())
                : Integer.MAX_VALUE;
    }
}
