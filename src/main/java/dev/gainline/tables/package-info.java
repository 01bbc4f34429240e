/**
 * Tables of rates from files: XTbML, the CSV export of mort.soa.org, and plain grids. Start at {@code TableReader}.
 *
 * <p>Each format is first read into grids, as they stand. One place then says what grids mean, or why it cannot tell.
 */
package dev.gainline.tables;
