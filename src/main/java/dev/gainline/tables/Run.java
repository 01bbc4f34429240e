package dev.gainline.tables;

import dev.gainline.files.BadInput;
import java.math.BigDecimal;
import java.util.List;
import java.util.NavigableMap;

/** Values for consecutive ages or durations. */
public record Run(int from, List<BigDecimal> values) {
    static Run of(NavigableMap<Integer, BigDecimal> values, String label) {
        if (values.isEmpty()) {
            throw new BadInput("has no values");
        }
        for (int at = values.firstKey(); at < values.lastKey(); at++) {
            if (!values.containsKey(at)) {
                throw new BadInput("has no value for %s %d, and none is interpolated".formatted(label, at));
            }
        }
        return new Run(values.firstKey(), List.copyOf(values.values()));
    }

    public int last() {
        return from + values.size() - 1;
    }
}
