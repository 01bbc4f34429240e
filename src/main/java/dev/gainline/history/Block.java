package dev.gainline.history;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.gainline.statement.BlockStatus;
import org.jspecify.annotations.Nullable;

/**
 * A block as the API shows it. What comes from its definition is null while it has none.
 *
 * @param tags as JSON
 * @param definition as JSON; left out of lists
 */
public record Block(
        @JsonUnwrapped BlockStatus status,
        @Nullable String currency,
        @Nullable String period,
        @JsonRawValue String tags,

        @JsonRawValue @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
        String definition) {}
