package dev.gainline.pricing;

import dev.gainline.actuarial.Assumptions;
import dev.gainline.actuarial.Basis;
import dev.gainline.actuarial.Contract;
import dev.gainline.actuarial.Periods;
import dev.gainline.actuarial.Policy;
import dev.gainline.actuarial.Product;
import dev.gainline.actuarial.Projection;
import dev.gainline.actuarial.ReserveBasis;
import dev.gainline.actuarial.Valuation;
import dev.gainline.event.Definition;
import dev.gainline.money.MinorUnit;
import java.math.BigDecimal;

/** One policy, issued on a period's first day, with all that it takes to project it. */
public record ModelPoint(
        Policy policy,
        Product product,
        Design design,
        Assumptions expected,
        ReserveBasis reserve,
        Tax tax,
        Periods periods,
        MinorUnit cents) {

    /** Fine enough that the figures are smooth in the premium and the sum assured. */
    private static final MinorUnit UNROUNDED = new MinorUnit(10);

    public ModelPoint {
        policy = policy.issuedOn(periods.start());
    }

    /** Under the basis that applies on the policy's date. */
    public static ModelPoint of(Definition definition, Policy policy) {
        return of(definition, policy, new Traditional(), Tax.NONE);
    }

    public static ModelPoint of(Definition definition, Policy policy, Design design, Tax tax) {
        Periods periods = definition.periods();
        Basis basis = definition.bases().get(definition.basisIn(periods.containing(policy.issued())));
        return new ModelPoint(
                policy,
                definition.product(),
                design,
                basis.expected(),
                basis.reserve(),
                tax,
                periods,
                definition.cents());
    }

    public CashFlows project() {
        CashFlows flows = design.project(this);
        return tax.equals(Tax.NONE) ? flows : flows.map(tax::chargedOn);
    }

    public ModelPoint with(Policy other) {
        return new ModelPoint(other, product, design, expected, reserve, tax, periods, cents);
    }

    public ModelPoint with(ReserveBasis other) {
        return new ModelPoint(policy, product, design, expected, other, tax, periods, cents);
    }

    ModelPoint with(Assumptions other) {
        return new ModelPoint(policy, product, design, other, reserve, tax, periods, cents);
    }

    ModelPoint with(Product other) {
        return new ModelPoint(policy, other, design, expected, reserve, tax, periods, cents);
    }

    ModelPoint with(Tax other) {
        return new ModelPoint(policy, product, design, expected, reserve, other, periods, cents);
    }

    ModelPoint with(Design other) {
        return new ModelPoint(policy, product, other, expected, reserve, tax, periods, cents);
    }

    /** With other amounts, and no rounding to cents. */
    ModelPoint trying(double size, double premium) {
        return new ModelPoint(
                policy.withAmounts(BigDecimal.valueOf(size), BigDecimal.valueOf(premium)),
                product,
                design,
                expected,
                reserve,
                tax,
                periods,
                UNROUNDED);
    }

    /** The reserves stay on their basis. */
    public ModelPoint shocked(Shock shock) {
        return new ModelPoint(
                shock.on(policy), product, design.shocked(shock), shock.on(expected), reserve, tax, periods, cents);
    }

    public int perYear() {
        return periods.perYear();
    }

    public int steps() {
        return policy.term() * perYear();
    }

    double size() {
        return policy.sumAssured().doubleValue();
    }

    double premium() {
        return policy.annualPremium().doubleValue();
    }

    /** The interest that period k earns. */
    double rate(int k) {
        return periods.interest(expected.interest().at(k / perYear()));
    }

    double rateAfterTax(int k) {
        return rate(k) * (1 - tax.income());
    }

    Contract contract() {
        return new Contract(policy, product, periods, cents);
    }

    Valuation valuation() {
        return new Valuation(new Basis(null, expected, reserve), periods);
    }

    Projection projection() {
        return valuation().project(contract());
    }

    /** The moment of issue: the ledger's impact of new business. */
    CashFlow issue(double firstReserve) {
        CashFlowSum issue =
                new CashFlowSum().acquire(policy, expected.expenses().acquisition());
        issue.policies = 1;
        issue.closingReserve = firstReserve;
        return issue.total();
    }
}
