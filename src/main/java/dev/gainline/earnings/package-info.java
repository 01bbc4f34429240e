/** What people ask of statements: sums over periods and blocks, the sources-of-earnings report, and drill-downs. */
package dev.gainline.earnings;
