/** What users tell Gainline: the events of a block, and the definition that they are measured against. */
package dev.gainline.event;
