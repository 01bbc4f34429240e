package dev.gainline.web;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.gainline.event.Definition;
import dev.gainline.files.Records;
import dev.gainline.history.Block;
import dev.gainline.history.JournalLine;
import dev.gainline.history.Journals;
import dev.gainline.history.Slice;
import dev.gainline.ledger.Workings;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A policy's number is a parameter and not part of a path, since it may hold a slash or be just dots. */
@Path("/api/v1/policies")
@Produces(MediaType.APPLICATION_JSON)
public class PoliciesResource {
    private final KnownBlocks blocks;
    private final Journals journals;

    public record Found(
            String block,
            String number,
            String currency,
            int decimals,
            @Nullable LocalDate asOf,
            @JsonUnwrapped Workings.Life life,
            Slice<JournalLine> events) {}

    PoliciesResource(KnownBlocks blocks, Journals journals) {
        this.blocks = blocks;
        this.journals = journals;
    }

    /** The policy of that number in each block that has one. The page is of its events. */
    @GET
    public List<Records.Versioned<Found>> find(
            @QueryParam("number") @Nullable String number,
            @QueryParam("block") @Nullable String block,
            @BeanParam Page page) {
        String policy = Parameter.required("number", number);
        List<String> names = block == null ? journals.blocksWith(policy) : List.of(block);
        return names.stream()
                .map(blocks::find)
                .map(found -> read(found, policy, page))
                .filter(found -> found.events().count() > 0)
                .map(Records.Versioned::of)
                .toList();
    }

    private Found read(Block block, String policy, Page page) {
        Definition definition = KnownBlocks.definitionOf(block);
        return new Found(
                definition.block(),
                policy,
                definition.currency().getCurrencyCode(),
                definition.cents().digits(),
                block.status().asOf(),
                new Workings(definition).life(journals.facts(definition.block(), policy)),
                journals.ofPolicy(definition.block(), policy, page.skip(), page.limit()));
    }
}
