package dev.gainline.earnings;

import dev.gainline.event.Attribution;
import dev.gainline.event.Refusal;
import dev.gainline.event.Source;
import dev.gainline.statement.View;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a report is to cover.
 *
 * @param period in one of {@link Timeframe#FORMS}
 * @param by null for months where there are few, and otherwise years
 * @param attribution null for each block's own
 * @param each whether every block of a roll-up has a report too
 */
public record ReportRequest(
        Selection selection,
        String period,
        @Nullable Grain by,
        View view,
        @Nullable Attribution attribution,
        boolean each) {
    public String whyEmpty() {
        return "nothing to report: no such block has a %s that ends in those months"
                .formatted(view == View.REPORTED ? "closed period" : "period");
    }

    /** Reads "shapley", or sources with commas between them. */
    public static @Nullable Attribution attribution(@Nullable String text) {
        if (text == null) {
            return null;
        } else if (text.equalsIgnoreCase("shapley")) {
            return new Attribution.Shapley();
        }
        List<String> names = List.of(text.strip().toUpperCase(Locale.ROOT).split(" *, *", -1));
        List<Source> order = names.stream()
                .flatMap(name -> Arrays.stream(Source.values())
                        .filter(source -> source.name().equals(name)))
                .distinct()
                .toList();
        if (order.size() < names.size()) {
            throw new Refusal(
                    "attribution: expected shapley, or an order of sources, each once and with commas between: "
                            + Arrays.stream(Source.values())
                                    .map(source -> ProfitLine.of(source).key())
                                    .collect(Collectors.joining(", ")));
        }
        return new Attribution.InOrder(order);
    }
}
