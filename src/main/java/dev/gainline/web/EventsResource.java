package dev.gainline.web;

import dev.gainline.event.Reading;
import dev.gainline.files.EventFile;
import dev.gainline.files.Events;
import dev.gainline.files.Words;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.lang3.StringUtils;

@Path("/api/v1/events")
@Produces(MediaType.APPLICATION_JSON)
public class EventsResource {
    private static final int MOST_BYTES = 32 * 1024 * 1024;
    private static final int MOST_EVENTS = 250_000;
    private static final int SOURCE_LENGTH = 300;

    /** A request is held on the heap until Kafka has it, so only so many are read at once. */
    private static final int AT_ONCE = 4;

    private static final long SECONDS_IN_LINE = 10;

    private final Semaphore turns = new Semaphore(AT_ONCE, true);
    private final Intake intake;

    EventsResource(Intake intake) {
        this.intake = intake;
    }

    @POST
    public Response post(
            @QueryParam("wait") boolean wait,
            @QueryParam("source") @DefaultValue("request") String source,
            @HeaderParam(HttpHeaders.CONTENT_TYPE) @DefaultValue("") String type,
            InputStream body)
            throws IOException, InterruptedException {
        if (!turns.tryAcquire(SECONDS_IN_LINE, TimeUnit.SECONDS)) {
            throw Problem.busy("too many requests are sending events at once").raise();
        }
        Intake.Sent sent;
        try {
            sent = intake.send(read(body, Words.printable(StringUtils.truncate(source, SOURCE_LENGTH)), type));
        } finally {
            turns.release();
        }
        Receipt receipt = wait ? intake.follow(sent) : sent.receipt();
        if (receipt.accepted() == 0) {
            throw Problem.refusing(receipt.refused()).raise();
        }
        return Response.status(wait && !receipt.applied() ? Response.Status.ACCEPTED : Response.Status.OK)
                .entity(receipt)
                .build();
    }

    /** All of it, before any is sent, so that a request past a limit changes nothing. */
    private static List<Reading> read(InputStream body, String source, String type) throws IOException {
        List<Reading> readings = new ArrayList<>();
        BoundedInputStream bounded = BoundedInputStream.builder()
                .setInputStream(body)
                .setMaxCount(MOST_BYTES + 1)
                .get();
        EventFile file = new EventFile(bounded, source, LocalDate.now(ZoneOffset.UTC), input -> {
            if (readings.size() == MOST_EVENTS) {
                throw tooLarge();
            }
            readings.add(Events.read(input));
        });
        if (type.startsWith("application/x-ndjson") || type.startsWith("application/jsonl")) {
            file.splitLines();
        } else {
            file.split();
        }
        if (bounded.getCount() > MOST_BYTES) {
            throw tooLarge();
        }
        return readings;
    }

    private static WebApplicationException tooLarge() {
        return Problem.of(
                        Response.Status.REQUEST_ENTITY_TOO_LARGE,
                        "a request takes at most %d bytes and %d events; nothing was taken, so send it in parts"
                                .formatted(MOST_BYTES, MOST_EVENTS))
                .raise();
    }
}
