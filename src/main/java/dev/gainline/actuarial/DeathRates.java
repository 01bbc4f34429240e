package dev.gainline.actuarial;

import org.jspecify.annotations.Nullable;

/** Where annual death rates come from: a law or a table. */
public sealed interface DeathRates permits Makeham, RateTable, SelectTable {

    double at(int issueAge, int year);

    int lastAge();

    /** Why a life of this age at issue has no rate, or null if it has one. */
    @Nullable
    String gapFor(int issueAge);
}
