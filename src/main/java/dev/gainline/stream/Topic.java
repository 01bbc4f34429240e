package dev.gainline.stream;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** Gainline's topics. Each is named by the prefix, a dot and its constant in lower case. */
public enum Topic {
    EVENTS,
    STATEMENTS,
    REPORTED,
    REJECTIONS,
    EXCEPTIONS,
    BLOCKS,
    DEFINITIONS,
    JOURNAL,
    ALERTS,
    DEVIATIONS;

    public String in(String prefix) {
        return prefix + "." + name().toLowerCase(Locale.ROOT);
    }

    /** The settings without which figures would be lost or wrong. */
    Map<String, String> required() {
        return switch (this) {
            case EVENTS ->
                Map.of(
                        "cleanup.policy",
                        "delete",
                        "retention.ms",
                        "-1",
                        "retention.bytes",
                        "-1",
                        "message.timestamp.type",
                        "LogAppendTime");
            case REJECTIONS, JOURNAL, ALERTS -> Map.of("cleanup.policy", "delete");
            default -> Map.of("cleanup.policy", "compact");
        };
    }

    Map<String, String> settings() {
        Map<String, String> settings = new HashMap<>(required());
        settings.put("retention.ms", "-1");
        if (required().containsValue("compact")) {
            // A segment is compacted only once it is full, and statements are replaced many times a second.
            settings.put("segment.bytes", Integer.toString(64 * 1024 * 1024));
        }
        return settings;
    }
}
