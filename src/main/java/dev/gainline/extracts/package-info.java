/** The one way in for files of events: JSON, sheets of events, and censuses of policies. Start at {@code Extract}. */
package dev.gainline.extracts;
