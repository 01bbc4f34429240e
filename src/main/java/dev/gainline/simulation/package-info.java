/** A seeded insurer whose policies do, at random, what their basis expects of them. Start at {@code Insurer}. */
package dev.gainline.simulation;
