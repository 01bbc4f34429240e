package dev.gainline.statement;

/** Which statements: as they now stand, or as each close froze them. */
public enum View {
    RESTATED,
    REPORTED
}
