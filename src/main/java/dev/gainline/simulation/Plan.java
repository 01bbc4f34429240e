package dev.gainline.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;

/** A product that the insurer sells, and who buys it. Its definition is the resource of the same name. */
public enum Plan {
    TERM(25, 60, 250_000, List.of(10, 20, 25)),
    WHOLE_LIFE(35, 72, 50_000, List.of()),
    ENDOWMENT(25, 55, 25_000, List.of(7, 10, 15)),
    /** Its sum assured is a year's income, bought with one premium. */
    ANNUITY(60, 80, 8_000, List.of());

    final int youngest;
    final int oldest;
    final int usualSize;

    /** Empty for a plan that lasts for life. */
    @SuppressWarnings("ImmutableEnumChecker") // Made by List.of.
    final List<Integer> terms;

    Plan(int youngest, int oldest, int usualSize, List<Integer> terms) {
        this.youngest = youngest;
        this.oldest = oldest;
        this.usualSize = usualSize;
        this.terms = terms;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    String yaml(YearMonth start) {
        try (InputStream resource = requireNonNull(Plan.class.getResourceAsStream("/plans/" + label() + ".yaml"))) {
            return "start: %s\n%s".formatted(start.atDay(1), new String(resource.readAllBytes(), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
