package dev.gainline.extracts;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.TextNode;
import de.siegmar.fastcsv.writer.CsvWriter;
import dev.gainline.event.Event;
import dev.gainline.event.Input;
import dev.gainline.event.Place;
import dev.gainline.event.Rejection;
import dev.gainline.files.BadInput;
import dev.gainline.files.EventJson;
import dev.gainline.files.Events;
import dev.gainline.files.Value;
import dev.gainline.files.Words;
import dev.gainline.sheets.Row;
import dev.gainline.sheets.Sheet;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A sheet of events, or a census. It is surveyed when it is opened, so that a doubt stops it before any row is read. */
final class SheetPart implements Part {
    private static final int ROWS_ABOVE_HEADER = 50;
    private static final int FURNITURE_NAMED = 5;

    private final String source;
    private final Sheet sheet;
    private final Header header;
    private final Survey survey;
    private final RowReader cells;
    private final RowShape shape;
    private final Roll roll;

    SheetPart(
            String source,
            Sheet sheet,
            Header header,
            Mapping mapping,
            Conventions conventions,
            Roll roll,
            Progress progress)
            throws IOException {
        this.source = source;
        this.roll = roll;
        this.sheet = sheet;
        this.header = header;
        header.check(conventions);
        try (Progress.Bar bar = progress.begin("Surveying " + source, Progress.UNKNOWN)) {
            this.survey = Survey.of(sheet, header, conventions, row -> {
                if (header.isCensus()) {
                    roll.see(header, row, source);
                }
                bar.step();
            });
        }
        this.cells = new RowReader(header, survey, mapping, conventions.block());
        this.shape = new RowShape(header, survey, sheet.delimiter());
    }

    /** The first of the rows that name the most fields, if any names one. */
    static Optional<Header> headerOf(Sheet sheet, Mapping mapping) throws IOException {
        return sheet.first(ROWS_ABOVE_HEADER).stream()
                .map(row -> new Header(row, mapping))
                .filter(header -> !header.columns.isEmpty())
                .max(Comparator.comparingInt(header -> header.columns.size()));
    }

    @Override
    public String source() {
        return source;
    }

    @Override
    public void read(Extract.Pass pass, Progress progress) throws IOException {
        header.notes().forEach(note -> pass.listener().note(source + ": " + note));
        if (survey.rows() == 0) {
            pass.listener().note(source + ": has a header and no rows");
        }
        AtomicLong furniture = new AtomicLong();
        try (Progress.Bar bar = progress.begin(source, survey.rows())) {
            sheet.forEachBelow(header.row, row -> {
                if (!shape.isFurniture(row)) {
                    read(row, pass);
                } else if (furniture.incrementAndGet() <= FURNITURE_NAMED) {
                    pass.listener()
                            .note("%s: passed over as a heading, total or remark: %s"
                                    .formatted(
                                            new Place.Row(source, row.number()),
                                            row.filled().limit(4).toList()));
                }
                bar.step();
            });
        }
        if (furniture.get() > FURNITURE_NAMED) {
            pass.listener()
                    .note("%s: %d more rows were passed over likewise"
                            .formatted(source, furniture.get() - FURNITURE_NAMED));
        }
    }

    private void read(Row row, Extract.Pass pass) {
        Place place = new Place.Row(source, row.number());
        List<Event> events;
        try {
            shape.check(row);
            events =
                    header.isCensus() ? changes(row, pass) : List.of(pass.rows().read(row, cells, pass.today()));
        } catch (BadInput bad) {
            Input input = new Input(String.join("\t", row.texts()).getBytes(UTF_8), place, pass.today());
            pass.listener()
                    .accept(new Rejection(
                            legible(row, Field.BLOCK), legible(row, Field.ID), Words.printable(bad.reason()), input));
            return;
        }
        events.forEach(event -> pass.listener().accept(EventJson.arrival(event, place, pass.today())));
    }

    private List<Event> changes(Row row, Extract.Pass pass) {
        Census census = pass.census(cells.cell(row, Field.BLOCK).text());
        boolean first = census.lists(cells.value(row, Field.POLICY).asText());
        roll.check(header, row);
        if (!first && !cells.cell(row, Field.POLICY).blank()) {
            throw cells.bad(Field.POLICY, "an earlier row is of the same policy, written another way");
        }
        return census.read(row, cells);
    }

    private @Nullable String legible(Row row, Field field) {
        return Events.legible(
                new Value(field.key, TextNode.valueOf(cells.cell(row, field).text())));
    }

    @Override
    public void copy(LongFunction<@Nullable String> reasons, Path file) throws IOException {
        List<Integer> kept = IntStream.range(0, header.row.cells().size())
                .filter(column -> !header.row.cell(column).text().equals(Header.REASON))
                .boxed()
                .toList();
        try (Writer text = Files.newBufferedWriter(file);
                CsvWriter csv = CsvWriter.builder().build(text)) {
            // Without the mark, a spreadsheet would take the file for Windows-1252.
            text.write('\uFEFF');
            csv.writeRecord(Stream.concat(
                            Stream.of(Header.REASON),
                            kept.stream()
                                    .map(column ->
                                            Words.inert(header.row.cell(column).text())))
                    .toList());
            sheet.forEachBelow(header.row, row -> {
                String reason = reasons.apply(row.number());
                if (reason != null) {
                    Stream<Integer> columns = Stream.concat(
                            kept.stream(),
                            IntStream.range(
                                            header.row.cells().size(),
                                            row.cells().size())
                                    .filter(column -> !row.cell(column).blank())
                                    .boxed());
                    csv.writeRecord(Stream.concat(
                                    Stream.of("row %d: %s".formatted(row.number(), reason)),
                                    columns.map(column -> Words.inert(cells.plain(row, column))))
                            .toList());
                }
            });
        }
    }
}
