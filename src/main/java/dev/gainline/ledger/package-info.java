/**
 * A block's books: which events stand, and what they add up to in each period. Start at {@code Ledger}.
 *
 * <p>A block is the sum of its policies' contributions to each period. When a policy's facts change, its old
 * contribution is taken out and the new one put in, so lateness needs no special case.
 */
package dev.gainline.ledger;
