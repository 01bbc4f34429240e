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

    /** The event's own fields, and the posting's beside them. A definition is left to its own topic. */
    public static byte[] of(Posting posting) {
        return object(writer -> {
            writer.json.writeNumberField("version", Records.VERSION);
            if (posting.event() instanceof Event.Define define) {
                writer.identify(define);
            } else {
                writer.write(posting.event());
            }
            writer.text("received", posting.received());
            writer.text("closedThrough", posting.closedThrough());
            writer.text("voidedBy", posting.voidedBy());
        });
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
