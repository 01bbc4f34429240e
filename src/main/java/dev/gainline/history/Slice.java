package dev.gainline.history;

import java.util.List;

/** One page of a list, and the length of it all. */
public record Slice<T>(long count, List<T> items) {
    public static <T> Slice<T> of(List<T> all, int skip, int limit) {
        return new Slice<>(all.size(), all.stream().skip(skip).limit(limit).toList());
    }
}
