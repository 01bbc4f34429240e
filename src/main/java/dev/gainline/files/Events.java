package dev.gainline.files;

import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gainline.actuarial.Decrement;
import dev.gainline.actuarial.Policy;
import dev.gainline.event.Arrival;
import dev.gainline.event.Event;
import dev.gainline.event.Event.Flow;
import dev.gainline.event.Input;
import dev.gainline.event.Reading;
import dev.gainline.event.Rejection;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads one event, and judges all of it that does not depend on its block. */
public final class Events {
    /** For a {@code define}; any other event has {@link #MOST_BYTES}. */
    static final int MOST_BYTES_OF_ANY = Definitions.MOST_BYTES + 10_000;

    private static final int MOST_BYTES = 65_536;
    private static final int DAYS_AHEAD = 366;
    private static final List<String> TYPES = List.of(
            "define",
            "issue",
            "premium",
            "expense",
            "benefit",
            "death",
            "lapse",
            "investment",
            "transfer",
            "void",
            "close");
    private static final Range OF_A_POLICY = Range.of("0", "1e12");
    private static final Range CASH = Range.of("-1e13", "1e13");
    private static final Range RATE = Range.of("-1", "10");

    private final Value event;
    private final String id;
    private final String block;
    private final LocalDate received;

    private Events(Value event, LocalDate logged) {
        this.event = event;
        this.id = event.get("id").name();
        this.block = event.get("block").blockName();
        LocalDate stated = event.get("received").or(logged, Value::date);
        this.received = stated.isAfter(logged) ? logged : stated;
    }

    public static Reading read(Input input) {
        Arrival plain = PlainEvent.read(input);
        return plain != null ? plain : readInFull(input);
    }

    static Reading readInFull(Input input) {
        Value event = new Value("", MissingNode.getInstance());
        try {
            refuseOver(MOST_BYTES_OF_ANY, input);
            event = new Value("", JsonTrees.parse(input.bytes()));
            if (!event.node().isObject()) {
                throw event.expected("a JSON object");
            }
            String type = event.get("type").oneOf(TYPES);
            refuseOver(type.equals("define") ? MOST_BYTES_OF_ANY : MOST_BYTES, input);
            Events reader = new Events(event, input.received());
            return new Arrival(reader.event(type), reader.received, input);
        } catch (BadInput bad) {
            return new Rejection(legible(event.get("block")), legible(event.get("id")), bad.reason(), input);
        }
    }

    /** As {@link #read(Input)}, for a file whose events may leave out their block. */
    public static Reading read(Input input, @Nullable String block) {
        Reading reading = read(input);
        if (block != null
                && reading instanceof Rejection rejection
                && rejection.reason().startsWith("block: missing")) {
            byte[] filled = Records.write(((ObjectNode) JsonTrees.parse(input.bytes())).put("block", block));
            return read(new Input(filled, input.place(), input.received()));
        }
        return reading;
    }

    /** An event that was put together from another format. Throws {@link BadInput}. */
    public static Event of(ObjectNode fields, LocalDate received) {
        Value event = new Value("", fields);
        return new Events(event, received).event(event.get("type").oneOf(TYPES));
    }

    /** Who an event says did it. The field is no part of its content, and so is never a reason to reject it. */
    public static @Nullable String author(Arrival arrival) {
        return legible(new Value("", JsonTrees.parse(arrival.input().bytes())).get("by"));
    }

    private static void refuseOver(int bytes, Input input) {
        if (input.size() > bytes) {
            throw new BadInput("%d bytes is past the limit of %d for an event, or %d for a definition"
                    .formatted(input.size(), MOST_BYTES, Definitions.MOST_BYTES));
        }
    }

    /** Null if it is not a name that can be shown and stored. */
    public static @Nullable String legible(Value name) {
        try {
            return name.name();
        } catch (BadInput illegible) {
            return null;
        }
    }

    private Event event(String type) {
        return switch (type) {
            case "define" -> new Event.Define(id, Definitions.of(event.get("definition"), block, TableFiles.NONE));
            case "issue" ->
                new Event.Issue(
                        id,
                        block,
                        event.get("policy").name(),
                        terms(event, date(event.get("date"))),
                        // A million policies may hold these. This form is a third of the size, but has no order.
                        Map.copyOf(event.get("tags").tags()));
            case "premium" -> cash(Flow.PREMIUM, event.get("policy").orNull(Value::name), null);
            case "expense" ->
                cash(
                        Flow.EXPENSE,
                        event.get("policy").orNull(Value::name),
                        event.get("category").orNull(Value::name));
            case "benefit" -> cash(Flow.BENEFIT, event.get("policy").orNull(Value::name), null);
            case "transfer" -> cash(Flow.TRANSFER, null, null);
            case "death" -> exit(Decrement.DEATH);
            case "lapse" -> exit(Decrement.LAPSE);
            case "investment" -> investment();
            case "void" -> new Event.Voiding(id, block, event.get("target").name());
            default -> close();
        };
    }

    /** An issue's fields. */
    public static Policy terms(Value event, LocalDate date) {
        int age = event.get("age").whole(0, Policy.LIMITING_AGE - 1);
        int term = event.get("term").or(Policy.LIMITING_AGE - age, years -> years.whole(1, Policy.LIMITING_AGE));
        // Systems often give premiums for life as some large number of years.
        int longest = event.get("term").absent() ? Policy.LIMITING_AGE : term;
        return new Policy(
                date,
                age,
                event.get("sumAssured").decimal(OF_A_POLICY),
                event.get("annualPremium").decimal(OF_A_POLICY),
                event.get("frequency").or(1, Value::frequency),
                term,
                Math.min(term, event.get("premiumTerm").or(term, years -> years.whole(0, longest))),
                event.get("class").orNull(Value::name));
    }

    private Event cash(Flow flow, @Nullable String policy, @Nullable String category) {
        return new Event.Cash(
                id, block, flow, date(event.get("date")), event.get("amount").decimal(CASH), policy, category);
    }

    private Event exit(Decrement cause) {
        return new Event.Exit(
                id,
                block,
                cause,
                date(event.get("date")),
                event.get("policy").name(),
                event.get("amount").orNull(amount -> amount.decimal(OF_A_POLICY)),
                event.get("expense").or(BigDecimal.ZERO, expense -> expense.decimal(OF_A_POLICY)),
                event.get("paid").orNull(this::date));
    }

    private Event investment() {
        Value rate = event.get("rate");
        if (rate.absent() == event.get("amount").absent()) {
            throw rate.bad("an investment takes either rate or amount, and not both");
        } else if (rate.absent()) {
            return cash(Flow.INVESTMENT, null, null);
        } else if (rate.node().isNumber() && rate.node().decimalValue().compareTo(RATE.least()) <= 0) {
            throw rate.expected("more than -1, which is -100%");
        }
        return new Event.Return(id, block, date(event.get("date")), rate.decimal(RATE));
    }

    private Event close() {
        LocalDate date = event.get("date").date();
        if (date.isAfter(received)) {
            throw event.get("date")
                    .bad("a close may not be dated ahead, and %s is after %s (UTC), when it was received"
                            .formatted(date, received));
        }
        return new Event.Close(id, block, date);
    }

    private LocalDate date(Value value) {
        LocalDate date = value.date();
        if (date.toEpochDay() - received.toEpochDay() > DAYS_AHEAD) {
            throw value.bad(
                    "%s is more than %d days after %s, when it was received".formatted(date, DAYS_AHEAD, received));
        }
        return date;
    }
}
