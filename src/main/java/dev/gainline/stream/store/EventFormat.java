package dev.gainline.stream.store;

import dev.gainline.actuarial.Decrement;
import dev.gainline.actuarial.Policy;
import dev.gainline.event.Arrival;
import dev.gainline.event.Event;
import dev.gainline.event.Event.Flow;
import dev.gainline.event.Input;
import dev.gainline.event.Place;
import dev.gainline.files.Definitions;
import dev.gainline.files.Events;
import dev.gainline.ledger.Entry;
import dev.gainline.ledger.PolicyFacts;
import java.time.LocalDate;
import java.util.Locale;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The stored form of the values that hold events. What the key already says is left out. */
final class EventFormat {
    private EventFormat() {}

    static byte[] write(Entry entry) {
        Encoder out = new Encoder();
        return out.optional(
                        entry.arrived(),
                        arrived -> write(
                                arrived.event(), out.date(arrived.received()).text(kindOf(arrived.event()))))
                .each(entry.voids(), out::text)
                .finish();
    }

    static Entry readEntry(byte[] value, String block, String id) {
        Decoder in = new Decoder(value);
        Entry.Arrived arrived = in.optional(() -> {
            LocalDate received = in.date();
            return new Entry.Arrived(readEvent(in.text(), id, block, in), received);
        });
        return new Entry(arrived, in.list(in::text));
    }

    static byte[] write(PolicyFacts facts) {
        Encoder out = new Encoder().text(facts.number());
        Consumer<Event> fact = event -> write(event, out.text(kindOf(event)).text(event.id()));
        return out.each(facts.issues(), fact::accept)
                .each(facts.exits(), fact::accept)
                .finish();
    }

    static PolicyFacts readPolicy(byte[] value, String block) {
        Decoder in = new Decoder(value);
        Supplier<Event> fact = () -> readEvent(in.text(), in.text(), block, in);
        return new PolicyFacts(
                in.text(), in.list(() -> (Event.Issue) fact.get()), in.list(() -> (Event.Exit) fact.get()));
    }

    /** A queued event keeps its bytes, since it may yet be rejected. */
    static byte[] write(Arrival queued) {
        Place.Offset place = (Place.Offset) queued.input().place();
        return new Encoder()
                .bytes(queued.input().bytes())
                .text(place.topic())
                .number(place.partition())
                .number(place.offset())
                .date(queued.input().received())
                .finish();
    }

    static Arrival readQueued(byte[] value) {
        Decoder in = new Decoder(value);
        return (Arrival)
                Events.read(new Input(in.bytes(), new Place.Offset(in.text(), in.count(), in.number()), in.date()));
    }

    private static void write(Event event, Encoder out) {
        if (event instanceof Event.Define define) {
            out.text(define.definition().json());
        } else if (event instanceof Event.Issue issue) {
            Policy terms = issue.terms();
            out.text(issue.policy())
                    .date(terms.issued())
                    .number(terms.age())
                    .decimal(terms.sumAssured())
                    .decimal(terms.annualPremium());
            out.number(terms.frequency())
                    .number(terms.term())
                    .number(terms.premiumTerm())
                    .optional(terms.riskClass(), out::text);
            out.each(
                    new TreeMap<>(issue.tags()).entrySet(),
                    tag -> out.text(tag.getKey()).text(tag.getValue()));
        } else if (event instanceof Event.Exit exit) {
            out.date(exit.date())
                    .text(exit.policy())
                    .optional(exit.amount(), out::decimal)
                    .decimal(exit.expense())
                    .optional(exit.paid(), out::date);
        } else if (event instanceof Event.Cash cash) {
            out.date(cash.date())
                    .decimal(cash.amount())
                    .optional(cash.policy(), out::text)
                    .optional(cash.category(), out::text);
        } else if (event instanceof Event.Return earned) {
            out.date(earned.date()).decimal(earned.rate());
        } else if (event instanceof Event.Voiding voiding) {
            out.text(voiding.target());
        } else {
            out.date(((Event.Close) event).date());
        }
    }

    /** An investment may be an amount or a rate, so its public type does not say enough. */
    private static String kindOf(Event event) {
        return event instanceof Event.Return ? "rate" : event.type();
    }

    private static Event readEvent(String kind, String id, String block, Decoder in) {
        return switch (kind) {
            case "define" -> new Event.Define(id, Definitions.parse(in.text(), block));
            case "issue" -> new Event.Issue(id, block, in.text(), readTerms(in), in.map(in::text, in::text));
            case "death", "lapse" ->
                new Event.Exit(
                        id,
                        block,
                        Decrement.valueOf(kind.toUpperCase(Locale.ROOT)),
                        in.date(),
                        in.text(),
                        in.optional(in::decimal),
                        in.decimal(),
                        in.optional(in::date));
            case "rate" -> new Event.Return(id, block, in.date(), in.decimal());
            case "void" -> new Event.Voiding(id, block, in.text());
            case "close" -> new Event.Close(id, block, in.date());
            default ->
                new Event.Cash(
                        id,
                        block,
                        Flow.valueOf(kind.toUpperCase(Locale.ROOT)),
                        in.date(),
                        in.decimal(),
                        in.optional(in::text),
                        in.optional(in::text));
        };
    }

    private static Policy readTerms(Decoder in) {
        return new Policy(
                in.date(),
                in.count(),
                in.decimal(),
                in.decimal(),
                in.count(),
                in.count(),
                in.count(),
                in.optional(in::text));
    }
}
