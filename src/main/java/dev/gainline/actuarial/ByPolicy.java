package dev.gainline.actuarial;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A part of a definition that may differ from policy to policy, as its {@code by} keys say. Thread-safe. */
public interface ByPolicy<T> {

    /** The part as it is for one policy, or null if the definition gives none. Like policies share one instance. */
    @Nullable
    T valueFor(Policy policy, Map<String, String> tags);

    /** Why the definition gives none for a policy, or null if it gives one. */
    @Nullable
    String gapFor(Policy policy, Map<String, String> tags);
}
