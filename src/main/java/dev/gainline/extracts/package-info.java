/**
 * The one way in for users' files. Start at {@code Extract}. A file is JSON, or has sheets of three kinds: events or
 * transactions ({@code EventSheet}), a census or month-end extract ({@code CensusSheet}), and a general ledger ({@code
 * LedgerSheet}). A {@code Mapping} says how a company lays each out, and {@code MappingDraft} guesses one.
 */
package dev.gainline.extracts;
