package dev.gainline.extracts;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.gainline.event.Event;
import dev.gainline.files.BadInput;
import dev.gainline.files.Events;
import dev.gainline.sheets.Cell;
import dev.gainline.sheets.DateOrder;
import dev.gainline.sheets.DecimalMark;
import dev.gainline.sheets.Row;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Reads a sheet's cells as an event's fields. Each complaint names its column. */
final class RowReader {
    private static final Pattern WHOLE_AS_FRACTION = Pattern.compile("\\d+\\.0");
    private static final Pattern ROUNDED_AWAY = Pattern.compile("\\d([.,]\\d+)?E\\+\\d\\d");

    private final Header header;
    private final Survey survey;
    private final Mapping mapping;
    private final Cell block;
    private final Map<String, Integer> tags;

    RowReader(Header header, Survey survey, Mapping mapping, @Nullable String block) {
        this.header = header;
        this.survey = survey;
        this.mapping = mapping;
        this.block = block == null ? Cell.BLANK : new Cell(block, true);
        this.tags = header.tags();
    }

    boolean has(Field field) {
        return header.has(field);
    }

    Cell cell(Row row, Field field) {
        Cell cell = header.cell(row, field);
        return mapping.translate(
                field,
                !cell.blank() ? cell : mapping.constants.getOrDefault(field, field == Field.BLOCK ? block : cell));
    }

    String word(Row row, Field field) {
        Cell word = cell(row, field);
        if (!Vocabulary.of(field).containsValue(word.text())) {
            throw expected(
                    field,
                    "one of %s (other words go under values in a --mapping file)"
                            .formatted(String.join(
                                    ", ", new TreeSet<>(Vocabulary.of(field).values()))),
                    word);
        }
        return word.text();
    }

    /** The event that a row gives, with {@code columns} saying which field each key of it is read from. */
    Event event(Row row, String id, String type, Map<String, Field> columns, LocalDate today) {
        ObjectNode event = JsonNodeFactory.instance.objectNode().put("id", id).put("type", type);
        columns.forEach((key, field) -> event.set(key, value(row, field)));
        if (type.equals("issue") && !tags.isEmpty()) {
            ObjectNode spare = event.putObject("tags");
            tags.forEach((name, column) -> spare.put(
                    name,
                    row.cell(column).blank()
                            ? null
                            : StringUtils.normalizeSpace(row.cell(column).text())));
        }
        try {
            return Events.of(event, today);
        } catch (BadInput bad) {
            String[] parts = bad.reason().split(": ", 2);
            Field field = columns.get(parts[0]);
            throw field == null ? bad : bad(field, parts[1]);
        }
    }

    JsonNode value(Row row, Field field) {
        Cell cell = cell(row, field);
        if (cell.blank() || (field.form != Field.Form.NAME && cell.text().equals("NA"))) {
            return NullNode.getInstance();
        }
        return switch (field.form) {
            case NAME, WORD -> TextNode.valueOf(name(field, cell));
            case NUMBER -> DecimalNode.valueOf(number(field, cell));
            case DATE -> TextNode.valueOf(date(field, cell).toString());
        };
    }

    /** A cell in a form that needs no convention to be read, where it can be read at all. */
    String plain(Row row, int column) {
        Cell cell = row.cell(column);
        Field.Form form = header.columns.entrySet().stream()
                .filter(entry -> entry.getValue() == column)
                .map(entry -> entry.getKey().form)
                .findFirst()
                .orElse(Field.Form.NAME);
        LocalDate date = form == Field.Form.DATE ? survey.dates().read(cell) : null;
        BigDecimal number = form == Field.Form.NUMBER ? survey.decimal().read(cell) : null;
        if (number != null) {
            return DecimalMark.hasUnit(cell) ? number.movePointRight(2).toPlainString() + "%" : number.toPlainString();
        }
        return date != null ? date.toString() : cell.text();
    }

    private String name(Field field, Cell cell) {
        String text = cell.text();
        if (text.contains("E+") && ROUNDED_AWAY.matcher(text).matches()) {
            throw expected(field, "every digit (a spreadsheet has rounded it; save the column as text)", cell);
        }
        if (field == Field.CATEGORY) {
            return StringUtils.normalizeSpace(text);
        }
        return field == Field.POLICY && WHOLE_AS_FRACTION.matcher(text).matches()
                ? text.substring(0, text.length() - 2)
                : text;
    }

    private BigDecimal number(Field field, Cell cell) {
        BigDecimal number = survey.decimal().read(cell);
        if (number == null || (field != Field.RATE && DecimalMark.hasUnit(cell))) {
            throw expected(
                    field,
                    field == Field.FREQUENCY
                            ? "1, 2, 4, 12 or a word such as monthly"
                            : "a number such as " + (survey.decimal() == DecimalMark.POINT ? "1,234.50" : "1.234,50"),
                    cell);
        }
        boolean percent = field == Field.RATE
                && DecimalMark.hasUnit(header.cell(header.row, field))
                && !DecimalMark.hasUnit(cell);
        return percent ? number.movePointLeft(2) : number;
    }

    private LocalDate date(Field field, Cell cell) {
        LocalDate date = survey.dates().read(cell);
        if (date == null) {
            throw expected(
                    field,
                    "a date such as 2024-01-31 or "
                            + (survey.dates() == DateOrder.DAY_FIRST ? "31/01/2024" : "01/31/2024"),
                    cell);
        }
        return date;
    }

    BadInput expected(Field field, String what, Cell found) {
        return bad(
                field,
                found.blank() ? "missing; expected " + what : "expected %s, but found %s".formatted(what, found));
    }

    BadInput bad(Field field, String complaint) {
        return new BadInput(header.describe(field) + ": " + complaint);
    }

    /** Each field under its own key, with the block. */
    static Map<String, Field> keyed(Stream<Field> fields) {
        Map<String, Field> keyed = new LinkedHashMap<>();
        Stream.concat(Stream.of(Field.BLOCK), fields)
                .forEach(field -> keyed.put(
                        switch (field) {
                            case ISSUE_DATE, TERMINATION_DATE -> Field.DATE.key;
                            case CLAIM_AMOUNT -> Field.AMOUNT.key;
                            default -> field.key;
                        },
                        field));
        return keyed;
    }
}
