package dev.gainline.web;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.gainline.access.Role;
import dev.gainline.actuarial.Decrement;
import dev.gainline.earnings.Breakdown;
import dev.gainline.earnings.ProfitLine;
import dev.gainline.earnings.ProfitLine.Detail;
import dev.gainline.earnings.Ranking;
import dev.gainline.earnings.Report;
import dev.gainline.earnings.Span;
import dev.gainline.earnings.Timeframe;
import dev.gainline.event.Definition;
import dev.gainline.files.BadInput;
import dev.gainline.files.Records;
import dev.gainline.history.Block;
import dev.gainline.history.History;
import dev.gainline.history.Journals;
import dev.gainline.ledger.Workings;
import dev.gainline.statement.Statement;
import dev.gainline.statement.View;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** From a gain to the details that it is the sum of. */
@Path("/api/v1/blocks/{block}/gains/{source}")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(Role.Claim.READ)
public class GainsResource {
    /** The details before a page are held while it is found. */
    private static final int MOST_SKIPPED = 100_000;

    private final KnownBlocks blocks;
    private final History history;
    private final Journals journals;

    /** It has {@code exits}, {@code categories} or {@code periods}, by its source. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Answer(
            String block,
            String currency,
            int decimals,
            String source,
            Report.Column period,
            List<Breakdown.Term> terms,
            Ranking.@Nullable Ranked<Workings.Departure> exits,
            Ranking.@Nullable Ranked<Journals.Spending> categories,
            Ranking.@Nullable Ranked<Breakdown.Period> periods) {}

    GainsResource(KnownBlocks blocks, History history, Journals journals) {
        this.blocks = blocks;
        this.history = history;
        this.journals = journals;
    }

    @GET
    public Records.Versioned<Answer> get(
            @PathParam("block") String name,
            @PathParam("source") String word,
            @QueryParam("period") @DefaultValue("all") String period,
            @BeanParam Page page) {
        ProfitLine line = lineCalled(word);
        Block block = blocks.find(name);
        Definition definition = KnownBlocks.definitionOf(block);
        Span span = Timeframe.parse(period, requireNonNullElse(block.status().asOf(), LocalDate.EPOCH))
                .span();
        List<Statement> statements = history.statements(definition.block(), View.RESTATED).stream()
                .filter(statement -> span.holds(statement.to()))
                .toList();
        if (statements.isEmpty()) {
            throw Problem.missing("the block has no period that ends in those months");
        }
        int skip = Parameter.whole("skip", page.skipped(), MOST_SKIPPED);
        Details details = new Details(definition, statements, skip, page.limit());
        var exits = line.detail() == Detail.DEATHS
                ? exits(details, Decrement.DEATH)
                : line.detail() == Detail.LAPSES ? exits(details, Decrement.LAPSE) : null;
        var categories = line.detail() == Detail.EXPENSES ? categories(details) : null;
        var periods = exits == null && categories == null ? periods(details, line) : null;
        Ranking.Ranked<?> listed = exits != null ? exits : categories != null ? categories : requireNonNull(periods);
        return Records.Versioned.of(new Answer(
                definition.block(),
                definition.currency().getCurrencyCode(),
                definition.cents().digits(),
                line.key(),
                Report.Column.of(statements),
                Breakdown.of(line, statements, definition.cents(), listed),
                exits,
                categories,
                periods));
    }

    private static ProfitLine lineCalled(String key) {
        List<ProfitLine> detailed = ProfitLine.all().stream()
                .filter(line -> line.detail() != Detail.NONE)
                .toList();
        return detailed.stream()
                .filter(line -> line.key().equalsIgnoreCase(key))
                .findAny()
                .orElseThrow(() -> new BadInput("source: expected one of "
                        + detailed.stream().map(ProfitLine::key).collect(Collectors.joining(", "))));
    }

    private Ranking.Ranked<Workings.Departure> exits(Details details, Decrement cause) {
        Workings workings = new Workings(details.definition);
        Ranking<Workings.Departure> ranking = details.ranking(Workings.Departure::strain, Workings.Departure::policy);
        journals.forEachLeaver(details.definition, cause, details.from(), details.to(), facts -> {
            Workings.Departure exit = workings.departure(facts);
            if (exit != null
                    && exit.cause() == cause
                    && Span.of(details.from(), details.to()).holds(exit.period())) {
                ranking.add(exit);
            }
        });
        return ranking.page();
    }

    private Ranking.Ranked<Journals.Spending> categories(Details details) {
        Ranking<Journals.Spending> ranking =
                details.ranking(Journals.Spending::amount, spending -> String.valueOf(spending.category()));
        journals.forEachCategory(details.definition, details.from(), details.to(), ranking::add);
        return ranking.page();
    }

    private static Ranking.Ranked<Breakdown.Period> periods(Details details, ProfitLine line) {
        Ranking<Breakdown.Period> ranking = details.ranking(
                Breakdown.Period::gain, period -> period.period().key());
        details.statements.forEach(statement -> ranking.add(Breakdown.Period.of(statement, line)));
        return ranking.page();
    }

    private record Details(Definition definition, List<Statement> statements, int skip, int limit) {
        LocalDate from() {
            return statements.get(0).from();
        }

        LocalDate to() {
            return statements.get(statements.size() - 1).to();
        }

        <T> Ranking<T> ranking(Function<T, BigDecimal> cost, Function<T, String> name) {
            return new Ranking<>(cost, name, skip, limit, definition.cents());
        }
    }
}
