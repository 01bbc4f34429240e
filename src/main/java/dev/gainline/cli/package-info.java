/** The command line. Each command parses, calls and prints: results to standard output, all else to standard error. */
package dev.gainline.cli;
