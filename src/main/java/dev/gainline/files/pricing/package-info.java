/** Reads the files that {@code price} and {@code project} take: profit tests, model offices and saved plans. */
package dev.gainline.files.pricing;
