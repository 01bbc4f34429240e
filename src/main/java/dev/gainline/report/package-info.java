/** Statements laid out for people to read. */
package dev.gainline.report;
