/** What users tell Gainline: the events of a block, and the definition that they are measured against. Also the ways that it says no. */
package dev.gainline.event;
