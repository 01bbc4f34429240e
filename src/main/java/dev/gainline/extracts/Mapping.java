package dev.gainline.extracts;

import com.fasterxml.jackson.databind.node.MissingNode;
import dev.gainline.files.Definitions;
import dev.gainline.files.Value;
import dev.gainline.sheets.Cell;
import dev.gainline.sheets.DateOrder;
import dev.gainline.sheets.DecimalMark;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** A mapping file: what a user's sheets call things, and what they leave out. */
public final class Mapping {

    private static final int MOST = 2_000;
    private static final String[] FIELDS =
            Arrays.stream(Field.values()).map(field -> field.key).toArray(String[]::new);

    public static final Mapping NONE = new Mapping(new Value("", MissingNode.getInstance()));

    final Map<Field, String> columns;
    final Map<Field, Cell> constants;
    final Set<String> ignored;
    final Conventions conventions;

    private final Map<Field, Map<String, String>> values;

    private Mapping(Value root) {
        root.withKeys("columns", "values", "constants", "ignore", "dates", "decimal", "sheet");
        this.columns = byField(root.get("columns"), Value::name);
        this.constants = byField(root.get("constants"), value -> new Cell(scalar(value), true));
        this.values = byField(root.get("values"), Mapping::meanings);
        this.ignored = Set.copyOf(root.get("ignore")
                .or(List.<String>of(), list -> list.list(MOST, heading -> Cell.key(heading.name()))));
        this.conventions = new Conventions(
                null,
                root.get("dates").orNull(value -> value.oneOf(DateOrder.values())),
                root.get("decimal").orNull(value -> value.oneOf(DecimalMark.values())),
                root.get("sheet").orNull(Value::name));
    }

    public static Mapping read(InputStream yaml) throws IOException {
        return new Mapping(Definitions.document(yaml));
    }

    /** The cell as Gainline would have it, by the user's words or else the usual ones. */
    Cell translate(Field field, Cell cell) {
        Map<String, String> own = values.getOrDefault(field, Map.of());
        Map<String, String> usual = Vocabulary.of(field);
        if (own.isEmpty() && (usual.isEmpty() || cell.blank())) {
            return cell;
        }
        String mapped = own.get(cell.text().toLowerCase(Locale.ROOT));
        String text = mapped != null ? mapped : cell.text();
        String meaning = usual.containsKey(text) ? usual.get(text) : usual.getOrDefault(Cell.key(text), mapped);
        return meaning == null ? cell : new Cell(meaning, true);
    }

    private static Map<String, String> meanings(Value words) {
        Map<String, String> meanings = new HashMap<>();
        words.map(MOST, Mapping::scalar)
                .forEach((word, meaning) -> meanings.put(word.toLowerCase(Locale.ROOT), meaning));
        return meanings;
    }

    private static String scalar(Value value) {
        if (!value.node().isValueNode()) {
            throw value.expected("a word or a number");
        }
        return value.node().asText();
    }

    private static <T> Map<Field, T> byField(Value object, Function<Value, T> read) {
        object.withKeys(FIELDS);
        Map<Field, T> map = new EnumMap<>(Field.class);
        Arrays.stream(Field.values())
                .filter(field -> !object.get(field.key).absent())
                .forEach(field -> map.put(field, read.apply(object.get(field.key))));
        return map;
    }
}
