package dev.gainline.web;

import dev.gainline.event.Definition;
import dev.gainline.files.Definitions;
import dev.gainline.files.Words;
import dev.gainline.history.Block;
import dev.gainline.history.History;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;

/** Finds the block that a request names, or ends the request. */
@Singleton
final class KnownBlocks {
    private final History history;

    KnownBlocks(History history) {
        this.history = history;
    }

    Block find(String block) {
        String name = Words.printable(block);
        return history.block(name).orElseThrow(() -> Problem.missing("there is no block called " + name));
    }

    static Definition definitionOf(Block block) {
        if (block.definition() == null) {
            throw Problem.of(
                            Response.Status.CONFLICT,
                            "the block %s has no definition yet"
                                    .formatted(block.status().block()))
                    .raise();
        }
        return Definitions.parse(block.definition(), block.status().block());
    }
}
