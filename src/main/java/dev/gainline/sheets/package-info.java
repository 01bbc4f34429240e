/** Rows and cells from CSV files and workbooks, and the ways that people write numbers and dates in them. */
package dev.gainline.sheets;
