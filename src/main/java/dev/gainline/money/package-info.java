/** Exact arithmetic: rounding to a currency's minor unit, and sums that do not depend on the order of their terms. */
package dev.gainline.money;
