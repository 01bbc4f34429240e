package dev.gainline.tables;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gainline.files.BadInput;
import dev.gainline.files.Definitions;
import dev.gainline.files.Document;
import dev.gainline.files.Range;
import dev.gainline.files.TableFiles;
import dev.gainline.files.Value;
import dev.gainline.files.Words;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Puts the rates of each table that a definition names into it. Names are relative to the definition's folder. */
public record Inliner(Path folder) implements TableFiles {
    private static final Range SCALE = Range.of("0", "100");

    @Override
    public JsonNode inline(Value reference, Use use) {
        Hints hints = Hints.of(reference);
        BigDecimal scale = reference.get("scale").or(BigDecimal.ONE, value -> value.decimal(SCALE));
        String file = reference.get("file").text(1, 4096);
        try {
            TableReader.Understood table = TableReader.read(folder.resolve(file), hints);
            return use == Use.MORTALITY
                    ? mortality(table.rates()).put("scale", scale)
                    : array(schedule(table, use).stream().map(scale::multiply).toList());
        } catch (BadInput | InvalidPathException e) {
            throw reference.get("file").bad(String.valueOf(e.getMessage()));
        }
    }

    @Override
    public Named open(Value name) {
        String file = name.text(1, 4096);
        try (Document document = Document.of(folder.resolve(file));
                InputStream in = document.open()) {
            return new Named(Definitions.document(in), beside(folder.resolve(file)));
        } catch (BadInput | InvalidPathException | IOException e) {
            throw name.bad(Words.brief(file) + ": " + e.getMessage());
        }
    }

    public static Inliner beside(Path file) {
        return new Inliner(requireNonNullElse(file.getParent(), Path.of("")));
    }

    private static ObjectNode mortality(Rates rates) {
        if (rates instanceof Rates.ByAge table) {
            return JsonNodeFactory.instance
                    .objectNode()
                    .put("fromAge", table.rates().from())
                    .set("rates", array(table.rates().values()));
        } else if (rates instanceof Rates.Select table) {
            ObjectNode mortality = mortality(new Rates.ByAge(table.ultimate()));
            ArrayNode select = mortality
                    .putObject("select")
                    .put("fromAge", table.fromAge())
                    .putArray("rates");
            table.select().forEach(row -> select.add(array(row)));
            return mortality;
        }
        throw new BadInput("the table goes by duration alone, and death rates go by age");
    }

    /** Lapses are for a policy year, counted from 0 or 1. Values are at its end, and 0 is the day of issue. */
    private static List<BigDecimal> schedule(TableReader.Understood table, Use use) {
        if (!(table.rates() instanceof Rates.ByDuration byDuration)) {
            throw new BadInput("the table goes by age, and this takes one by policy year alone");
        } else if (!table.content().isEmpty()
                && !(use == Use.LAPSE && table.content().equalsIgnoreCase("Termination Voluntary"))) {
            throw new BadInput(
                    "it is a table of \"%s\", which does not serve for %s".formatted(table.content(), Words.of(use)));
        }
        Run run = byDuration.values();
        List<BigDecimal> values = run.values();
        if (run.from() > 1) {
            throw new BadInput("the table starts at duration %d; give the earlier ones too, even if they are 0"
                    .formatted(run.from()));
        } else if (use == Use.LAPSE) {
            TableReader.checkSize(values.stream(), BigDecimal.ONE);
        } else if (use == Use.FACTORS && run.from() == 1) {
            return Stream.concat(Stream.of(BigDecimal.ZERO), values.stream()).toList();
        } else if (use == Use.CASH_VALUE && run.from() == 0) {
            if (values.get(0).signum() != 0) {
                throw new BadInput(
                        "duration 0 is the day of issue, when the cash value is 0; number the first year's end 1");
            }
            return values.subList(1, values.size());
        }
        return values;
    }

    private static ArrayNode array(List<BigDecimal> values) {
        ArrayNode array = JsonNodeFactory.instance.arrayNode();
        values.forEach(array::add);
        return array;
    }
}
