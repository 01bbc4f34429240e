/** The formats that cross Gainline's edge: events and definitions coming in, and the JSON records going out. */
package dev.gainline.files;
