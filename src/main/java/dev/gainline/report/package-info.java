/** Statements, studies, profit tests and forecasts, laid out for people to read. */
package dev.gainline.report;
