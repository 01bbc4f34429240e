/**
 * Alerts: tests of a block's experience against its basis. Start at {@code Watch}.
 *
 * <p>Each rule finds its episodes afresh from the block's whole history, so late and voided events need no special
 * case. All that is remembered is which alerts have been given out.
 */
package dev.gainline.alert;
