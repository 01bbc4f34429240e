package dev.gainline.extracts;

import java.time.LocalDate;

/** One reading of a file, and what it has to remember from sheet to sheet. Extracts with dates are read apart from it. */
record FilePass(Listener listener, LocalDate today, EventRows rows, CensusReading census, LedgerTotals ledger) {
    static FilePass begin(Listener listener, LocalDate today) {
        return new FilePass(
                listener,
                today,
                new EventRows(listener, today),
                new CensusReading(null, listener, today),
                new LedgerTotals(listener, today));
    }

    void finish() {
        rows.finish();
        census.finish();
        ledger.finish();
    }
}
