package dev.gainline.files;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.gainline.actuarial.Policy;
import dev.gainline.event.Arrival;
import dev.gainline.event.Event;
import dev.gainline.event.Input;
import dev.gainline.event.Place;
import dev.gainline.statement.Posting;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;

/** Writes an event as one line of JSON, which reads back as an equal event. */
public final class EventJson {
    private final JsonGenerator json;

    private EventJson(JsonGenerator json) {
        this.json = json;
    }

    public static byte[] of(Event event) {
        return object(writer -> writer.write(event));
    }

    /** With what the log knows of it, for another log to take. */
    public static byte[] exported(Arrival arrival, @Nullable String by) {
        return object(writer -> {
            writer.write(arrival.event());
            writer.text("received", arrival.received());
            writer.text("by", by);
        });
    }

    /** Writes journal lines, each with the event's own fields and the posting's beside them. Not thread-safe. */
    public static final class Postings {
        private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

        /** Kept, since making one costs as much as a line. */
        private final EventJson writer = new EventJson(
                Uncheck.get(() -> JsonTrees.FACTORY.createGenerator(bytes).setRootValueSeparator(null)));

        public byte[] line(Posting posting) {
            bytes.reset();
            Uncheck.run(() -> writer.write(posting));
            return bytes.toByteArray();
        }
    }

    /** A definition is left to its own topic. */
    private void write(Posting posting) throws IOException {
        json.writeStartObject();
        json.writeNumberField("version", Records.VERSION);
        if (posting.event() instanceof Event.Define define) {
            identify(define);
        } else {
            write(posting.event());
        }
        text("received", posting.received());
        text("closedThrough", posting.closedThrough());
        text("voidedBy", posting.voidedBy());
        json.writeEndObject();
        json.flush();
    }

    private static byte[] object(IOConsumer<EventJson> fields) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(192);
        try (JsonGenerator json = JsonTrees.FACTORY.createGenerator(bytes)) {
            json.writeStartObject();
            fields.accept(new EventJson(json));
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** An event of Gainline's own making, as if it had been read. */
    public static Arrival arrival(Event event, Place place, LocalDate received) {
        return new Arrival(event, received, new Input(of(event), place, received));
    }

    private void identify(Event event) throws IOException {
        text("id", event.id());
        text("block", event.block());
        text("type", event.type());
    }

    private void write(Event event) throws IOException {
        identify(event);
        if (event instanceof Event.Dated dated) {
            text("date", dated.date());
        }
        if (event instanceof Event.Define define) {
            json.writeFieldName("definition");
            json.writeRawValue(define.definition().json());
        } else if (event instanceof Event.Issue issue) {
            issue(issue);
        } else if (event instanceof Event.Exit exit) {
            text("policy", exit.policy());
            number("amount", exit.amount());
            number("expense", exit.expense().signum() == 0 ? null : exit.expense());
            text("paid", exit.paid());
        } else if (event instanceof Event.Cash cash) {
            text("policy", cash.policy());
            number("amount", cash.amount());
            text("category", cash.category());
        } else if (event instanceof Event.Return earned) {
            number("rate", earned.rate());
        } else if (event instanceof Event.Voiding voiding) {
            text("target", voiding.target());
        }
    }

    private void issue(Event.Issue issue) throws IOException {
        Policy terms = issue.terms();
        text("policy", issue.policy());
        json.writeNumberField("age", terms.age());
        number("sumAssured", terms.sumAssured());
        number("annualPremium", terms.annualPremium());
        json.writeNumberField("frequency", terms.frequency());
        json.writeNumberField("term", terms.term());
        if (terms.premiumTerm() != terms.term()) {
            json.writeNumberField("premiumTerm", terms.premiumTerm());
        }
        text("class", terms.riskClass());
        if (!issue.tags().isEmpty()) {
            json.writeObjectFieldStart("tags");
            for (Map.Entry<String, String> tag : new TreeMap<>(issue.tags()).entrySet()) {
                text(tag.getKey(), tag.getValue());
            }
            json.writeEndObject();
        }
    }

    private void text(String field, @Nullable Object value) throws IOException {
        if (value != null) {
            json.writeStringField(field, value.toString());
        }
    }

    private void number(String field, @Nullable BigDecimal value) throws IOException {
        if (value != null) {
            json.writeNumberField(field, value);
        }
    }
}
