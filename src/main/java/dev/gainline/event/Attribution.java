package dev.gainline.event;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** How a gain that two sources make together is shared between them. */
public sealed interface Attribution {

    /** The mean over every order, so that no figure depends on an arbitrary choice. */
    record Shapley() implements Attribution {}

    /** Each source turns from expected to actual in turn. Those not named follow in their usual order. */
    record InOrder(List<Source> sources) implements Attribution {
        public InOrder {
            sources = Stream.concat(sources.stream(), Arrays.stream(Source.values()))
                    .distinct()
                    .toList();
        }
    }
}
