package dev.gainline.actuarial;

/** A way to leave before maturity. */
public enum Decrement {
    DEATH,
    LAPSE
}
