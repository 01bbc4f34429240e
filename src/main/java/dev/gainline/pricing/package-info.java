/**
 * Profit tests: one policy's expected cash flows, and the premiums and measures that follow from them.
 *
 * <p>A {@link dev.gainline.pricing.Design} turns a model point into cash flows. Nearly all else works on those, for any design.
 */
package dev.gainline.pricing;
