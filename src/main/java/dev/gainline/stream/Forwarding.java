package dev.gainline.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.gainline.event.Input;
import dev.gainline.event.Place;
import dev.gainline.event.Reading;
import dev.gainline.files.Events;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;

/** What a record carries when it is moved to its block's partition. */
final class Forwarding {
    private static final String ORIGIN = "gainline.origin";
    private static final String RECEIVED = "gainline.received";

    private Forwarding() {}

    static Headers headersFor(Input input) {
        return new RecordHeaders()
                .add(ORIGIN, input.place().toString().getBytes(UTF_8))
                .add(RECEIVED, input.received().toString().getBytes(UTF_8));
    }

    /** A record of the events topic, whether or not it was moved. */
    static Reading read(byte @Nullable [] value, Place.Offset place, Headers headers, long appendTime) {
        return Events.read(new Input(requireNonNullElse(value, new byte[0]), place, received(headers, appendTime)));
    }

    /** The day that a record first reached the log. Like the field of that name, the header can only make it earlier. */
    private static LocalDate received(Headers headers, long appendTime) {
        LocalDate appended = LocalDate.ofEpochDay(TimeUnit.MILLISECONDS.toDays(appendTime));
        Header header = headers.lastHeader(RECEIVED);
        if (header == null || header.value() == null) {
            return appended;
        }
        try {
            LocalDate first = LocalDate.parse(new String(header.value(), UTF_8));
            return first.isAfter(appended) || first.isBefore(LocalDate.EPOCH) ? appended : first;
        } catch (DateTimeParseException notOurs) {
            return appended;
        }
    }
}
