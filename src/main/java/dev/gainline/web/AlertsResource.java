package dev.gainline.web;

import dev.gainline.files.BadInput;
import dev.gainline.files.Records;
import dev.gainline.files.Words;
import dev.gainline.history.AlertBook;
import dev.gainline.history.Slice;
import dev.gainline.statement.Alert;
import dev.gainline.study.Segments;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/alerts")
@Produces(MediaType.APPLICATION_JSON)
public class AlertsResource {
    private static final int NOTE_LENGTH = 1_000;

    private final AlertBook alerts;
    private final KnownBlocks blocks;
    private final BlockPolicies policies;

    AlertsResource(AlertBook alerts, KnownBlocks blocks, BlockPolicies policies) {
        this.alerts = alerts;
        this.blocks = blocks;
        this.policies = policies;
    }

    @GET
    public Response list(@RestQuery @Nullable String block, @RestQuery @Nullable String status, @BeanParam Page page) {
        Slice<AlertBook.Listed> slice = alerts.list(
                block == null ? null : Words.printable(block),
                status == null ? null : Parameter.choice("status", status, Alert.Status.values()),
                page.skip(),
                page.limit());
        return Page.answer(slice.items().stream().map(Records.Versioned::of).toList(), slice.count());
    }

    @GET
    @Path("{id}")
    public Records.Versioned<AlertBook.Listed> get(@PathParam("id") String id) {
        return Records.Versioned.of(
                alerts.find(Words.printable(id)).orElseThrow(() -> Problem.missing("there is no such alert")));
    }

    @POST
    @Path("{id}/acknowledge")
    public Records.Versioned<AlertBook.Listed> acknowledge(
            @PathParam("id") String id, @RestQuery @Nullable String note, InputStream body) throws IOException {
        if (body.read() >= 0) {
            throw new BadInput("this request has no body; give a note as the parameter ?note=");
        } else if (note != null && note.length() > NOTE_LENGTH) {
            throw new BadInput("note: past the limit of %d characters".formatted(NOTE_LENGTH));
        }
        alerts.acknowledge(
                get(id).content().alert().id(), null, note == null || note.isBlank() ? null : Words.printable(note));
        return get(id);
    }

    @GET
    @Path("{id}/segments")
    public Records.Versioned<Segments> segments(@PathParam("id") String id) {
        Alert alert = get(id).content().alert();
        if (alert.rule() != Alert.Rule.LAPSES && alert.rule() != Alert.Rule.DEATHS) {
            throw Problem.missing("only an alert on lapses or deaths has segments");
        }
        return Records.Versioned.of(
                Segments.of(KnownBlocks.definitionOf(blocks.find(alert.block())), policies.of(alert.block()), alert));
    }
}
