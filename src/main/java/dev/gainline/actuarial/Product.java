package dev.gainline.actuarial;

import java.math.BigDecimal;

/** What a policy pays, per unit of sum assured. {@code cashValue} is at each policy year's end. */
public record Product(
        Schedule deathBenefit,
        Schedule cashValue,
        Schedule annuity,
        int annuityFrequency,
        BigDecimal maturityBenefit) {}
