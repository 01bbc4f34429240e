/**
 * Tables, products and bases, and the one projection of a policy that monitoring, pricing and simulation share.
 *
 * <p>Estimates are doubles from {@code StrictMath}, so that they are the same to the bit on every JVM.
 */
package dev.gainline.actuarial;
