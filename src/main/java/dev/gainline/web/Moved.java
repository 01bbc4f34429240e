package dev.gainline.web;

import dev.gainline.earnings.Restatement;
import dev.gainline.history.JournalLine;
import dev.gainline.history.Slice;

/** A closed period's restatement, with a page of the events that have come since and bear on it. */
public record Moved(Restatement restatement, Slice<JournalLine> late) {}
