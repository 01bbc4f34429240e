package dev.gainline.files;

import dev.gainline.actuarial.Policy;
import dev.gainline.event.Arrival;
import dev.gainline.event.Event;
import dev.gainline.event.Input;
import dev.gainline.event.Place;
import dev.gainline.files.JsonLine.Name;
import dev.gainline.statement.Posting;
import java.time.LocalDate;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Writes an event as one line of JSON, which reads back as an equal event. */
public final class EventJson {
    private static final Name VERSION = new Name("version");
    private static final Name ID = new Name("id");
    private static final Name BLOCK = new Name("block");
    private static final Name TYPE = new Name("type");
    private static final Name DATE = new Name("date");
    private static final Name DEFINITION = new Name("definition");
    private static final Name POLICY = new Name("policy");
    private static final Name AMOUNT = new Name("amount");
    private static final Name EXPENSE = new Name("expense");
    private static final Name PAID = new Name("paid");
    private static final Name CATEGORY = new Name("category");
    private static final Name RATE = new Name("rate");
    private static final Name TARGET = new Name("target");
    private static final Name AGE = new Name("age");
    private static final Name SUM_ASSURED = new Name("sumAssured");
    private static final Name ANNUAL_PREMIUM = new Name("annualPremium");
    private static final Name FREQUENCY = new Name("frequency");
    private static final Name TERM = new Name("term");
    private static final Name PREMIUM_TERM = new Name("premiumTerm");
    private static final Name CLASS = new Name("class");
    private static final Name TAGS = new Name("tags");
    private static final Name RECEIVED = new Name("received");
    private static final Name CLOSED_THROUGH = new Name("closedThrough");
    private static final Name VOIDED_BY = new Name("voidedBy");
    private static final Name BY = new Name("by");

    private EventJson() {}

    public static byte[] of(Event event) {
        return write(event, new JsonLine().open()).close().bytes();
    }

    /** With what the log knows of it, for another log to take. */
    public static byte[] exported(Arrival arrival, @Nullable String by) {
        return write(arrival.event(), new JsonLine().open())
                .date(RECEIVED, arrival.received())
                .text(BY, by)
                .close()
                .bytes();
    }

    /** A journal line: the event's own fields, and the posting's beside them. A definition is left to its own topic. */
    public static byte[] of(Posting posting) {
        Event event = posting.event();
        JsonLine line = new JsonLine().open().number(VERSION, Records.VERSION);
        return (event instanceof Event.Define ? identify(event, line) : write(event, line))
                .date(RECEIVED, posting.received())
                .date(CLOSED_THROUGH, posting.closedThrough())
                .text(VOIDED_BY, posting.voidedBy())
                .close()
                .bytes();
    }

    /** An event of Gainline's own making, as if it had been read. */
    public static Arrival arrival(Event event, Place place, LocalDate received) {
        return new Arrival(event, received, new Input(of(event), place, received));
    }

    private static JsonLine identify(Event event, JsonLine line) {
        return line.text(ID, event.id()).text(BLOCK, event.block()).text(TYPE, event.type());
    }

    private static JsonLine write(Event event, JsonLine line) {
        identify(event, line);
        if (event instanceof Event.Cash cash) {
            return line.date(DATE, cash.date())
                    .text(POLICY, cash.policy())
                    .number(AMOUNT, cash.amount())
                    .text(CATEGORY, cash.category());
        } else if (event instanceof Event.Issue issue) {
            return issue(issue, line);
        } else if (event instanceof Event.Exit exit) {
            return line.date(DATE, exit.date())
                    .text(POLICY, exit.policy())
                    .number(AMOUNT, exit.amount())
                    .number(EXPENSE, exit.expense().signum() == 0 ? null : exit.expense())
                    .date(PAID, exit.paid());
        } else if (event instanceof Event.Return earned) {
            return line.date(DATE, earned.date()).number(RATE, earned.rate());
        } else if (event instanceof Event.Voiding voiding) {
            return line.text(TARGET, voiding.target());
        } else if (event instanceof Event.Define define) {
            return line.json(DEFINITION, define.definition().json());
        }
        return line.date(DATE, ((Event.Close) event).date());
    }

    private static JsonLine issue(Event.Issue issue, JsonLine line) {
        Policy terms = issue.terms();
        line.date(DATE, issue.date()).text(POLICY, issue.policy()).number(AGE, terms.age());
        line.number(SUM_ASSURED, terms.sumAssured()).number(ANNUAL_PREMIUM, terms.annualPremium());
        line.number(FREQUENCY, terms.frequency()).number(TERM, terms.term());
        if (terms.premiumTerm() != terms.term()) {
            line.number(PREMIUM_TERM, terms.premiumTerm());
        }
        line.text(CLASS, terms.riskClass());
        if (!issue.tags().isEmpty()) {
            line.open(TAGS);
            new TreeMap<>(issue.tags()).forEach((name, value) -> line.text(new Name(name), value));
            line.close();
        }
        return line;
    }
}
