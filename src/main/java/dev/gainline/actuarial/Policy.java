package dev.gainline.actuarial;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** One policy's terms, as issued. Terms are in years; {@code frequency} is instalments a year. */
public record Policy(
        LocalDate issued,
        int age,
        BigDecimal sumAssured,
        BigDecimal annualPremium,
        int frequency,
        int term,
        int premiumTerm,
        @Nullable String riskClass) {

    /** The age at which a policy with no stated term matures. */
    public static final int LIMITING_AGE = 121;

    public Policy withAmounts(BigDecimal size, BigDecimal premium) {
        return new Policy(issued, age, size, premium, frequency, term, premiumTerm, riskClass);
    }

    public Policy issuedOn(LocalDate date) {
        return new Policy(date, age, sumAssured, annualPremium, frequency, term, premiumTerm, riskClass);
    }

    /** The first day without cover. */
    public LocalDate maturity() {
        return issued.plusYears(term);
    }

    public boolean covers(LocalDate date) {
        return !date.isBefore(issued) && date.isBefore(maturity());
    }
}
