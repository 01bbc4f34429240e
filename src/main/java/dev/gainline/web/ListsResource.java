package dev.gainline.web;

import com.fasterxml.jackson.databind.SequenceWriter;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.gainline.files.BadInput;
import dev.gainline.files.Records;
import dev.gainline.files.Words;
import dev.gainline.history.History;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import org.apache.commons.lang3.function.Failable;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The lists that can be long: each is paged, and written out as it is read. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
public class ListsResource {
    private static final int MOST_ROWS = 10_000;

    private final History history;

    public record Page(
            @RestQuery @Nullable String block,
            @RestQuery @DefaultValue("0") String skip,
            @RestQuery @DefaultValue("1000") String limit) {}

    ListsResource(History history) {
        this.history = history;
    }

    @GET
    @Path("rejections")
    public Response rejections(@BeanParam Page page) {
        return list(History.Listing.REJECTIONS, page);
    }

    @GET
    @Path("exceptions")
    public Response exceptions(@BeanParam Page page) {
        return list(History.Listing.EXCEPTIONS, page);
    }

    @GET
    @Path("waiting")
    public Response waiting(@BeanParam Page page) {
        return list(History.Listing.WAITING, page);
    }

    private Response list(History.Listing listing, Page page) {
        String block = page.block() == null ? null : Words.printable(page.block());
        int skip = number("skip", page.skip(), Integer.MAX_VALUE);
        int limit = number("limit", page.limit(), MOST_ROWS);
        StreamingOutput array = out -> {
            try (SequenceWriter documents = Records.JSON.writer().writeValuesAsArray(out)) {
                history.page(
                        listing,
                        block,
                        skip,
                        limit,
                        Failable.asConsumer(document -> documents.write(new RawValue(document))));
            }
        };
        return Response.ok(array)
                .header("X-Total-Count", history.count(listing, block))
                .build();
    }

    private static int number(String name, String text, int most) {
        if (!text.matches("\\d{1,10}") || Long.parseLong(text) > most) {
            throw new BadInput("%s: expected a whole number from 0 to %d".formatted(name, most));
        }
        return Integer.parseInt(text);
    }
}
