package dev.gainline.actuarial;

import org.jspecify.annotations.Nullable;

/** Annual death rates for one class of life: a source of rates, times a scale. */
public record LifeTable(DeathRates rates, double scale) implements Mortality {

    public LifeTable(DeathRates rates) {
        this(rates, 1);
    }

    /** The chance of dying within a policy year, counted from 0 (q). Death is certain past the last age. */
    public double rate(int issueAge, int year) {
        return issueAge + year > rates.lastAge() ? 1 : Math.min(1, scale * rates.at(issueAge, year));
    }

    @Override
    public LifeTable forClass(@Nullable String riskClass) {
        return this;
    }

    @Override
    public LifeTable scaled(double factor) {
        return new LifeTable(rates, scale * factor);
    }

    @Override
    public @Nullable String gapFor(@Nullable String riskClass, int issueAge) {
        return rates.gapFor(issueAge);
    }
}
