package dev.gainline.web;

import dev.gainline.access.Role;
import dev.gainline.event.Event;
import dev.gainline.event.Reading;
import dev.gainline.extracts.Listener;
import dev.gainline.extracts.Progress;
import dev.gainline.files.Document;
import dev.gainline.files.Words;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.io.input.BoundedInputStream;

@Path("/api/v1/events")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed({Role.Claim.SEND, Role.Claim.MANAGE})
public class EventsResource {
    private static final int MOST_BYTES = 32 * 1024 * 1024;
    private static final int MOST_EVENTS = 250_000;

    /** What the events may come to, once a body is unzipped and its rows are written as JSON. */
    private static final int MOST_BYTES_READ = 2 * MOST_BYTES;

    /** A request is held on the heap until Kafka has it, so only so many are read at once. */
    private final Turns turns = new Turns(4, "too many requests are sending events at once");

    private final Intake intake;
    private final BlockLog blocks;

    EventsResource(Intake intake, BlockLog blocks) {
        this.intake = intake;
        this.blocks = blocks;
    }

    @POST
    public Response post(@QueryParam("wait") boolean wait, @BeanParam EventsRequest request, InputStream body)
            throws IOException, InterruptedException {
        Intake.Sent sent;
        try (Turns.Turn unused = turns.take()) {
            Gathered gathered = read(request, body);
            sent = intake.send(gathered.readings, gathered.notes);
        }
        Receipt receipt = wait ? intake.follow(sent) : sent.receipt();
        // A census with nothing new has no events, and says so in a note.
        if (receipt.accepted() == 0
                && (!receipt.refused().isEmpty() || receipt.notes().isEmpty())) {
            throw Problem.refusing(receipt.refused()).raise();
        }
        return Response.status(wait && !receipt.applied() ? Response.Status.ACCEPTED : Response.Status.OK)
                .entity(receipt)
                .build();
    }

    /** All of it, before any is sent, so that a request past a limit changes nothing. */
    private Gathered read(EventsRequest request, InputStream body) throws IOException {
        BoundedInputStream bounded = BoundedInputStream.builder()
                .setInputStream(body)
                .setMaxCount(MOST_BYTES + 1)
                .setOnMaxCount((most, count) -> {
                    throw tooLarge();
                })
                .get();
        try (Document document = Document.of(request.name(), bounded)) {
            Gathered gathered = new Gathered();
            request.open(document).read(gathered, Progress.NONE);
            return gathered;
        }
    }

    private static WebApplicationException tooLarge() {
        return Problem.of(
                        Response.Status.REQUEST_ENTITY_TOO_LARGE,
                        "a request takes at most 32 MiB and %d events, of 64 MiB as JSON; nothing was taken, so use gainline send"
                                .formatted(MOST_EVENTS))
                .raise();
    }

    private final class Gathered implements Listener {
        private final List<Reading> readings = new ArrayList<>();
        private final List<String> notes = new ArrayList<>();
        private long bytes;

        @Override
        public void accept(Reading reading) {
            bytes += reading.input().bytes().length;
            if (readings.size() == MOST_EVENTS || bytes > MOST_BYTES_READ) {
                throw tooLarge();
            }
            readings.add(reading);
        }

        @Override
        public void note(String note) {
            notes.add(Words.printable(note));
        }

        @Override
        public void recall(String block, Consumer<Event> events) {
            blocks.forEach(block, arrival -> events.accept(arrival.event()));
        }
    }
}
