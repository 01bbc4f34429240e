package dev.gainline.extracts;

/** The kinds of sheet, as a mapping's {@code kind} names them. */
enum SheetKind {
    EXTRACT,
    TRANSACTIONS,
    LEDGER
}
