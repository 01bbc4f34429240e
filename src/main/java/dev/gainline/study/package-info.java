/** Experience studies: exposure, actual against expected, and what can be believed of the difference. Start at {@code Study}. */
package dev.gainline.study;
