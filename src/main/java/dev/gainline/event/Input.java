package dev.gainline.event;

import java.time.LocalDate;

/**
 * One input as it came, before it is understood.
 *
 * @param bytes its content, which may be cut short if it is past every limit
 * @param size the bytes that it had
 * @param received the day that it reached the log, in UTC
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too many to copy.
public record Input(byte[] bytes, long size, Place place, LocalDate received) {

    public Input(byte[] bytes, Place place, LocalDate received) {
        this(bytes, bytes.length, place, received);
    }
}
