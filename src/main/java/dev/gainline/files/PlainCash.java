package dev.gainline.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.gainline.event.Arrival;
import dev.gainline.event.Event;
import dev.gainline.event.Event.Flow;
import dev.gainline.event.Input;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A short cut for nine events in ten: a premium, benefit or expense with the usual fields, in plain ASCII. It rejects
 * nothing. Whatever it is unsure of goes to {@link Events}, and a test holds the two to the same answers.
 */
final class PlainCash {
    private static final int MOST_BYTES = 2_000;
    private static final int WHOLE_DIGITS = 12;
    private static final int PLACES = 6;

    private final byte[] json;
    private int at;
    private @Nullable String id;
    private @Nullable String block;
    private @Nullable Flow flow;
    private @Nullable LocalDate date;
    private @Nullable BigDecimal amount;
    private @Nullable String policy;
    private @Nullable String category;

    private PlainCash(byte[] json) {
        this.json = json;
    }

    static @Nullable Arrival read(Input input) {
        if (input.size() > MOST_BYTES) {
            return null;
        }
        PlainCash reader = new PlainCash(input.bytes());
        Event event = reader.object() ? reader.event(input.received()) : null;
        return event == null ? null : new Arrival(event, input.received(), input);
    }

    private @Nullable Event event(LocalDate received) {
        if (id == null || block == null || flow == null || date == null || amount == null) {
            return null;
        }
        boolean usual = block.indexOf('/') < 0
                && block.charAt(0) != '.'
                && date.getYear() >= Value.FIRST_YEAR
                && !date.isAfter(received)
                && (category == null || flow == Flow.EXPENSE);
        return usual ? new Event.Cash(id, block, flow, date, amount, policy, category) : null;
    }

    private boolean object() {
        if (!takes("{")) {
            return false;
        }
        while (field()) {
            if (!takes(",")) {
                return takes("}") && at == json.length;
            }
        }
        return false;
    }

    /** A field that is given twice matches no branch. */
    private boolean field() {
        if (id == null && takes("\"id\":")) {
            id = name();
            return id != null;
        } else if (block == null && takes("\"block\":")) {
            block = name();
            return block != null;
        } else if (flow == null && takes("\"type\":")) {
            flow = flow();
            return flow != null;
        } else if (date == null && takes("\"date\":")) {
            date = date();
            return date != null;
        } else if (policy == null && takes("\"policy\":")) {
            policy = name();
            return policy != null;
        } else if (amount == null && takes("\"amount\":")) {
            amount = number();
            return amount != null;
        } else if (category == null && takes("\"category\":")) {
            category = name();
            return category != null;
        }
        return false;
    }

    /** Moves past the text, and a space after it, if it comes next. */
    private boolean takes(String text) {
        if (at + text.length() > json.length) {
            return false;
        }
        for (int n = 0; n < text.length(); n++) {
            if (json[at + n] != text.charAt(n)) {
                return false;
            }
        }
        at += text.length();
        at += next() == ' ' ? 1 : 0;
        return true;
    }

    private int next() {
        return at < json.length ? json[at] : -1;
    }

    private @Nullable Flow flow() {
        if (takes("\"premium\"")) {
            return Flow.PREMIUM;
        }
        return takes("\"benefit\"") ? Flow.BENEFIT : takes("\"expense\"") ? Flow.EXPENSE : null;
    }

    private @Nullable String name() {
        if (next() != '"') {
            return null;
        }
        int from = ++at;
        while (next() >= ' ' && next() <= '~' && next() != '"' && next() != '\\') {
            at++;
        }
        int length = at - from;
        return length > 0 && length <= Value.NAME_LENGTH && takes("\"")
                ? new String(json, from, length, ISO_8859_1)
                : null;
    }

    private @Nullable LocalDate date() {
        int year = part('"', 4);
        int month = part('-', 2);
        int day = part('-', 2);
        try {
            return takes("\"") ? LocalDate.of(year, month, day) : null;
        } catch (DateTimeException notADate) {
            return null;
        }
    }

    /** So many digits after a mark, or else -1. */
    private int part(char mark, int digits) {
        if (next() != mark) {
            return -1;
        }
        int from = ++at;
        long value = digits(0);
        return at - from == digits ? (int) value : -1;
    }

    private @Nullable BigDecimal number() {
        boolean negative = next() == '-';
        at += negative ? 1 : 0;
        int from = at;
        long unscaled = digits(0);
        if (at == from || at - from > WHOLE_DIGITS || (at - from > 1 && json[from] == '0')) {
            return null;
        }
        int scale = 0;
        if (next() == '.') {
            int point = ++at;
            unscaled = digits(unscaled);
            scale = at - point;
            if (scale == 0 || scale > PLACES) {
                return null;
            }
        }
        return BigDecimal.valueOf(negative ? -unscaled : unscaled, scale).stripTrailingZeros();
    }

    private long digits(long before) {
        long value = before;
        for (; next() >= '0' && next() <= '9'; at++) {
            value = 10 * value + next() - '0';
        }
        return value;
    }
}
