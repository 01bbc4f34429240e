package dev.gainline.files;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes out what a definition may say for short: a table by its file's name, and a number as a percentage or in quotes. */
public final class Shorthand {
    private static final Pattern NUMBER = Pattern.compile("(-?(?:\\d{1,20}(?:\\.\\d{0,20})?|\\.\\d{1,20}))( ?%)?");
    private static final Map<String, TableFiles.Use> USES = Map.of(
            "mortality",
            TableFiles.Use.MORTALITY,
            "chance",
            TableFiles.Use.MORTALITY,
            "lapse",
            TableFiles.Use.LAPSE,
            "cashValue",
            TableFiles.Use.CASH_VALUE,
            "factors",
            TableFiles.Use.FACTORS);

    private final TableFiles tables;

    private Shorthand(TableFiles tables) {
        this.tables = tables;
    }

    public static void expand(Value root, List<String> keys, TableFiles tables) {
        for (String key : keys) {
            if (root.node() instanceof ObjectNode tree && tree.has(key)) {
                tree.set(key, new Shorthand(tables).expanded(root.get(key), null));
            }
        }
    }

    /** The number that some text stands for, if it does. */
    public static Value number(Value text) {
        return new Value(text.path(), new Shorthand(TableFiles.NONE).expanded(text, null));
    }

    private JsonNode expanded(Value value, TableFiles.@Nullable Use use) {
        if (value.node() instanceof ObjectNode object) {
            boolean reference = use != null && object.has("file");
            for (Map.Entry<String, JsonNode> entry : object.properties()) {
                // A file, a sheet or a column may have a name that looks like a number.
                if (!reference || entry.getKey().equals("scale")) {
                    entry.setValue(expanded(value.get(entry.getKey()), use != null ? use : USES.get(entry.getKey())));
                }
            }
            return reference ? tables.inline(value, requireNonNull(use)) : object;
        } else if (value.node() instanceof ArrayNode array) {
            for (int index = 0; index < array.size(); index++) {
                array.set(index, expanded(value.get(index), use));
            }
        } else if (value.node().isTextual()) {
            Matcher number = NUMBER.matcher(value.node().asText());
            if (number.matches()) {
                return DecimalNode.valueOf(
                        new BigDecimal(number.group(1)).movePointLeft(number.group(2) == null ? 0 : 2));
            }
        }
        return value.node();
    }
}
