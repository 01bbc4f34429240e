/** What Gainline tells its users: a period's statement, and a block's status and exceptions. Field names are public. */
package dev.gainline.statement;
