package dev.gainline.extracts;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.LongIntHashMap;
import com.fasterxml.jackson.databind.JsonNode;
import dev.gainline.event.Event;
import dev.gainline.sheets.Row;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads the rows of one file's sheets of events. A row with no id gets one from what it says. */
final class EventRows {
    private static final Map<String, Map<String, Field>> COLUMNS = Map.of(
            "issue", RowReader.keyed(Stream.concat(Stream.of(Field.DATE), Field.TERMS.stream())),
            "premium", dated(Field.AMOUNT, Field.POLICY),
            "benefit", dated(Field.AMOUNT, Field.POLICY),
            "expense", dated(Field.AMOUNT, Field.POLICY, Field.CATEGORY),
            "death", dated(Field.POLICY, Field.AMOUNT, Field.EXPENSE, Field.PAID),
            "lapse", dated(Field.POLICY, Field.AMOUNT, Field.EXPENSE, Field.PAID),
            "investment", dated(Field.RATE, Field.AMOUNT),
            "transfer", dated(Field.AMOUNT),
            "close", dated(),
            "void", RowReader.keyed(Stream.of(Field.TARGET)));

    /** How often each row has come. In parts, so that growing one never needs twice the memory of them all. */
    private final List<LongIntHashMap> seen =
            Stream.generate(LongIntHashMap::new).limit(64).toList();

    private static Map<String, Field> dated(Field... fields) {
        return RowReader.keyed(Stream.concat(Stream.of(Field.DATE), Stream.of(fields)));
    }

    Event read(Row row, RowReader cells, LocalDate today) {
        String type = cells.word(row, Field.TYPE);
        Map<String, Field> columns = requireNonNull(COLUMNS.get(type));
        if (columns.containsValue(Field.PAID) && cells.cell(row, Field.AMOUNT).blank()) {
            // An exit's benefit may have a column of its own.
            columns = new LinkedHashMap<>(columns);
            columns.put(Field.AMOUNT.key, Field.CLAIM_AMOUNT);
        }
        for (Field money : List.of(Field.AMOUNT, Field.EXPENSE, Field.CLAIM_AMOUNT)) {
            if (!type.equals("void")
                    && !columns.containsValue(money)
                    && cells.value(row, money).asDouble() != 0) {
                throw cells.expected(
                        money, "nothing here, since this %s would not book it".formatted(type), cells.cell(row, money));
            }
        }
        JsonNode id = cells.value(row, Field.ID);
        if (!id.isNull()) {
            return cells.event(row, id.asText(), type, columns, today);
        }
        Fingerprint content = Fingerprint.of(cells.event(row, Fingerprint.NO_ID, type, columns, today));
        int occurrence = seen.get(Math.floorMod(content.low(), seen.size())).addTo(content.high(), 1);
        return cells.event(row, "row-" + content + "-" + occurrence, type, columns, today);
    }
}
