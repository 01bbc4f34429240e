package dev.gainline.web;

import dev.gainline.access.Role;
import dev.gainline.event.Definition;
import dev.gainline.files.Definitions;
import dev.gainline.files.TableFiles;
import dev.gainline.files.Value;
import dev.gainline.files.pricing.PriceFile;
import dev.gainline.history.Block;
import dev.gainline.pricing.Agents;
import dev.gainline.pricing.Pricing;
import dev.gainline.report.PricingExhibit;
import dev.gainline.report.ReportFormat;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Supplier;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** A test is posted since it is a document, and changes nothing. */
@Path("/api/v1")
@RolesAllowed(Role.Claim.READ)
public class PricingResource {
    private final Turns turns = new Turns(2, "too many profit tests are running at once");
    private final KnownBlocks blocks;
    private final BlockPolicies policies;

    PricingResource(KnownBlocks blocks, BlockPolicies policies) {
        this.blocks = blocks;
        this.policies = policies;
    }

    @POST
    @Path("price")
    public Response price(@RestQuery @DefaultValue("json") String format, InputStream body) throws IOException {
        Value file = Definitions.document(body);
        return answer(format, () -> Pricing.of(PriceFile.of(file, "product", TableFiles.NONE, false), null));
    }

    @POST
    @Path("blocks/{block}/price")
    public Response priceOnBlock(
            @PathParam("block") String name,
            @RestQuery @Nullable String by,
            @RestQuery @DefaultValue("json") String format,
            InputStream body)
            throws IOException {
        Block block = blocks.find(name);
        Definition definition = KnownBlocks.definitionOf(block);
        Value request = Definitions.document(body);
        return answer(
                format,
                () -> Pricing.of(
                        PriceFile.onBlock(definition, request, by != null),
                        by == null
                                ? null
                                : new Agents.Written(
                                        definition,
                                        KnownBlocks.clockOf(block, definition),
                                        policies.of(definition.block()),
                                        by)));
    }

    private Response answer(String format, Supplier<Pricing> work) {
        ReportFormat chosen = Parameter.choice("format", format, ReportFormat.values());
        try (Turns.Turn unused = turns.take()) {
            Pricing pricing = work.get();
            return Download.of(
                    chosen,
                    "price " + pricing.name(),
                    out -> chosen.write(PricingExhibit.of(pricing, chosen), pricing, out));
        }
    }
}
