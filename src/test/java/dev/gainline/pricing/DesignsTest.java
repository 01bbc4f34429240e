package dev.gainline.pricing;

import static dev.gainline.testing.Examples.priced;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

/** Unit-linked, with-profits and multi-state contracts that are small enough to work by hand. */
class DesignsTest {
    private static final Offset<Double> EXACTLY = within(1e-6);

    /** 100 a month for two years, with no growth, and nobody dies. */
    private static Pricing unitLinked(String terms, double lapse) {
        return priced("""
                policy: {age: 40, term: 2, sumAssured: 5000, annualPremium: 1200, frequency: 12}
                hurdle: 0
                bases: [{expected: {interest: 0, mortality: {table: SULT, scale: 0}, lapse: %s}}]
                unitLinked: {exits: even, %s}
                """.formatted(lapse, terms));
    }

    @Test
    void loadsAreProfitAndTheRestBuysUnits() {
        Pricing test = unitLinked("frontEnd: {months: 3}, allocation: [90%, 102%], spread: 5%, policyFee: 24", 0);
        double[] units = {98 * 0.9 * 0.95, 98 * 1.02 * 0.95};
        assertThat(test.profits().profitSignature().get(3)).isCloseTo(100, EXACTLY);
        assertThat(test.profits().profitSignature().get(4)).isCloseTo(100 - units[0], EXACTLY);
        assertThat(test.detail().cashFlows().get(24).maturities()).isCloseTo(9 * units[0] + 12 * units[1], EXACTLY);
    }

    @Test
    void fundingBringsTheExtraChargeForwardAndLeavesThePolicyholderTheSame() {
        Pricing plain = unitLinked("capitalUnits: {months: 1, charge: 12%}", 0);
        Pricing funded = unitLinked("capitalUnits: {months: 1, charge: 12%, fundedYears: 2}", 0);
        double kept = 100 * Math.pow(0.99, 24);
        assertThat(plain.profits().profitSignature().get(2)).isCloseTo(0.99, EXACTLY);
        assertThat(funded.profits().profitSignature().get(1)).isCloseTo(100 - kept, EXACTLY);
        assertThat(funded.profits().profitSignature().subList(2, 25)).containsOnly(0.0);
        assertThat(List.of(plain, funded))
                .allSatisfy(test -> assertThat(test.detail().cashFlows().get(24).maturities())
                        .isCloseTo(2300 + kept, EXACTLY));
    }

    /** One in a hundred lapses each month. */
    @Test
    void clawbackLeavesIndemnityCommissionCostingWhatIsEarned() {
        String terms = "surrenderDeduction: [30%%, 0], commission: {initial: 50%%, months: 6, renewal: 2%%, terms: %s}";
        Pricing indemnity = unitLinked(terms.formatted("indemnity"), 0.12);
        List<CashFlow> months = indemnity.detail().cashFlows();
        assertThat(months.get(1).commission()).isCloseTo(600 - 0.01 * 500, EXACTLY);
        assertThat(months.get(7).commission()).isCloseTo(0.94 * 2, EXACTLY);
        assertThat(months.get(2).surrenders()).isCloseTo(0.01 * 200 * 0.7, EXACTLY);
        assertThat(indemnity.profits().measures().npv())
                .isCloseTo(
                        unitLinked(terms.formatted("asEarned"), 0.12)
                                .profits()
                                .measures()
                                .npv(),
                        EXACTLY);
        assertThat(indemnity.detail().emergence().initialLoss()).isCloseTo(595 - 0.3, EXACTLY);
    }

    @Test
    void deathPaysTheGreaterOfTheGuaranteeAndTheMultipleOfUnits() {
        List<CashFlow> months = priced("""
                policy: {age: 40, term: 1, sumAssured: 500, annualPremium: 1200, frequency: 12}
                hurdle: 0
                bases: [{expected: {interest: 0, mortality: {fromAge: 40, rates: [0.12]}}}]
                unitLinked: {exits: even, deathMultiple: 1.1}
                """).detail().cashFlows();
        assertThat(months.get(4).claims()).isCloseTo(0.01 * 500, EXACTLY);
        assertThat(months.get(5).claims()).isCloseTo(0.01 * 550, EXACTLY);
    }

    /** Bonuses of 100 and then 110, and a terminal one of 105 at maturity or 50 on a death in the second year. */
    @Test
    void aBonusReserveProvidesForBonusesAndTransfers() {
        Pricing test = priced("""
                policy: {age: 40, term: 2, sumAssured: 1000, annualPremium: 600}
                hurdle: 5%
                product: {maturityBenefit: 1}
                withProfits: {reversionary: 10%, terminal: 50%, shareholders: 10%, publishedInterest: 25%}
                bases: [{expected: {interest: 5%, mortality: {fromAge: 40, rates: [0, 0.1]}}}]
                """);
        List<CashFlow> years = test.detail().cashFlows();
        double first = 100 / 1.25 / 9;
        double second = (0.1 * 50 + 0.9 * (110 + 105)) / 9;
        double reserve = (0.1 * 1150 + 0.9 * 1315 + second) / 1.05 - 600;
        assertThat(years.get(1).shareholders()).isCloseTo(first, EXACTLY);
        assertThat(years.get(2).shareholders()).isCloseTo(second, EXACTLY);
        assertThat(test.detail().reserves().get(1)).isCloseTo(reserve, EXACTLY);
        assertThat(test.profits().measures().npv()).isCloseTo(600 - (reserve + first) / 1.05, EXACTLY);
        assertThat(test.profits().shareholders()).isCloseTo(first / 1.05 + second / 1.05 / 1.05, EXACTLY);
    }

    @Test
    void theSickPayNoPremiumAndMayRecover() {
        Pricing test = priced("""
                policy: {age: 40, term: 2, sumAssured: 1000, annualPremium: 200}
                hurdle: 0
                bases: [{expected: {interest: 0}}]
                states:
                  healthy: {to: {sick: {chance: 0.1}, gone: {chance: 0.2, pays: 0.01}}}
                  sick: {income: 1, paid: inArrears, expense: 30, to: {healthy: {chance: 0.4}}}
                  gone: lapse
                """);
        double sick = 30 + 600;
        double healthy = 100 + 2 - 200;
        assertThat(test.detail().states().get(1).reserves().get(1)).isCloseTo(sick, EXACTLY);
        assertThat(test.detail().cashFlows().get(1).surrenders()).isCloseTo(2, EXACTLY);
        assertThat(test.profits().measures().npv()).isCloseTo(-(healthy + 0.1 * sick + 0.7 * healthy), EXACTLY);
    }
}
