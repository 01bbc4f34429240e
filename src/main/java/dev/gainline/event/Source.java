package dev.gainline.event;

/** Where a gain comes from, in the order that sources left out of an attribution follow. */
public enum Source {
    INTEREST,
    EXPENSE,
    MORTALITY,
    LAPSE,
    PREMIUM,
    BENEFIT,
    ALTERATION,
    CREDITED,
    REINSURANCE
}
