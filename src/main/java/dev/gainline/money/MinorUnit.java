package dev.gainline.money;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Currency;

/** A currency's smallest coin, which every published amount is a whole number of. Rounds half to even. */
public record MinorUnit(int digits) {

    public static MinorUnit of(Currency currency) {
        return new MinorUnit(currency.getDefaultFractionDigits());
    }

    public BigDecimal round(BigDecimal amount) {
        return amount.setScale(digits, RoundingMode.HALF_EVEN);
    }

    public BigDecimal round(double estimate) {
        return round(new BigDecimal(estimate));
    }

    /** The quotient, rounded once from its exact value. */
    public BigDecimal divide(BigDecimal amount, BigDecimal divisor) {
        return amount.divide(divisor, digits, RoundingMode.HALF_EVEN);
    }

    public BigDecimal divide(BigDecimal amount, int divisor) {
        return divide(amount, BigDecimal.valueOf(divisor));
    }

    public BigDecimal zero() {
        return times(0);
    }

    public BigDecimal times(int count) {
        return BigDecimal.valueOf(count, digits);
    }
}
