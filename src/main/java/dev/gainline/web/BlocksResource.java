package dev.gainline.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.SequenceWriter;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.gainline.event.Event;
import dev.gainline.event.Place;
import dev.gainline.files.BadInput;
import dev.gainline.files.Definitions;
import dev.gainline.files.EventJson;
import dev.gainline.files.Records;
import dev.gainline.files.TableFiles;
import dev.gainline.files.Words;
import dev.gainline.history.Block;
import dev.gainline.history.History;
import dev.gainline.statement.Statement;
import dev.gainline.statement.View;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.function.Failable;

@Path("/api/v1/blocks")
@Produces(MediaType.APPLICATION_JSON)
public class BlocksResource {
    private final History history;
    private final Intake intake;

    private final BlockLog log;

    BlocksResource(History history, Intake intake, BlockLog log) {
        this.log = log;
        this.history = history;
        this.intake = intake;
    }

    @GET
    public List<Records.Versioned<Block>> list() {
        return history.blocks().stream().map(Records.Versioned::of).toList();
    }

    @GET
    @Path("{block}")
    public Records.Versioned<Block> get(@PathParam("block") String block) {
        return Records.Versioned.of(find(block));
    }

    @GET
    @Path("{block}/statements")
    public List<Records.Versioned<Statement>> statements(
            @PathParam("block") String block, @QueryParam("view") @DefaultValue("restated") String view) {
        View chosen = Words.constant(view, View.values())
                .orElseThrow(() -> new BadInput("view: expected restated or reported"));
        return history.statements(find(block).status().block(), chosen).stream()
                .map(Records.Versioned::of)
                .toList();
    }

    /** An array, so that an answer which is cut short cannot pass for whole. A block that is not known has none. */
    @GET
    @Path("{block}/events")
    public StreamingOutput events(
            @PathParam("block") String block, @QueryParam("types") @DefaultValue("") String types) {
        List<String> wanted = List.of(StringUtils.split(types, ','));
        return out -> {
            SequenceWriter array = Records.JSON
                    .writer()
                    .without(SerializationFeature.FLUSH_AFTER_WRITE_VALUE)
                    .writeValuesAsArray(out);
            log.forEach(Words.printable(block), Failable.asConsumer(arrival -> {
                if (wanted.isEmpty() || wanted.contains(arrival.event().type())) {
                    array.write(new RawValue(new String(EventJson.of(arrival.event()), UTF_8)));
                }
            }));
            array.close();
        };
    }

    /** Waits for the ledger, since only that knows whether the definition suits the block's policies. */
    @PUT
    @Path("{block}")
    public Response define(@PathParam("block") String block, InputStream body)
            throws IOException, InterruptedException {
        Event.Define define = Event.Define.withFreshId(Definitions.read(body, block, TableFiles.NONE));
        Receipt receipt = intake.follow(intake.send(
                List.of(EventJson.arrival(define, new Place.Line("request", 1), LocalDate.now(ZoneOffset.UTC))),
                List.of()));
        if (receipt.accepted() == 0) {
            throw Problem.of(Response.Status.CONFLICT, receipt.refused().get(0).reason())
                    .raise();
        }
        return Response.status(receipt.applied() ? Response.Status.OK : Response.Status.ACCEPTED)
                .entity(receipt)
                .build();
    }

    private Block find(String block) {
        String name = Words.printable(block);
        return history.block(name)
                .orElseThrow(() -> Problem.of(Response.Status.NOT_FOUND, "there is no block called " + name)
                        .raise());
    }
}
