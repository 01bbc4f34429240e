package dev.gainline.pricing;

/** How a kind of contract turns a model point into cash flows, before tax. */
public sealed interface Design permits Traditional, MultiState, UnitLinked, WithProfits {

    CashFlows project(ModelPoint point);

    /** For a design that holds assumptions of its own. */
    default Design shocked(Shock shock) {
        return this;
    }
}
