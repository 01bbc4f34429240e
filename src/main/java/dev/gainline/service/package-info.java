/** The running service: what it starts, in what order, and how its parts are wired. Start at {@code Service}. */
package dev.gainline.service;
