package dev.gainline.stream.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.apache.kafka.common.utils.ByteUtils;
import org.jspecify.annotations.Nullable;

/** Writes one stored value: its format version, and then its parts with no names. {@link Decoder} reads them back. */
final class Encoder {
    static final byte VERSION = 1;

    private ByteBuffer buffer = ByteBuffer.allocate(128).put(VERSION);

    Encoder number(long value) {
        ByteUtils.writeVarlong(value, room(ByteUtils.sizeOfVarlong(value)));
        return this;
    }

    Encoder bytes(byte[] value) {
        number(value.length).room(value.length).put(value);
        return this;
    }

    Encoder text(String value) {
        return bytes(value.getBytes(UTF_8));
    }

    Encoder date(LocalDate value) {
        return number(value.toEpochDay());
    }

    Encoder decimal(BigDecimal value) {
        return number(value.scale()).bytes(value.unscaledValue().toByteArray());
    }

    <T> Encoder optional(@Nullable T value, Consumer<T> write) {
        return each(value == null ? List.of() : List.of(value), write);
    }

    <T> Encoder each(Collection<T> values, Consumer<T> write) {
        number(values.size());
        values.forEach(write);
        return this;
    }

    int size() {
        return buffer.position();
    }

    byte[] finish() {
        return Arrays.copyOf(buffer.array(), size());
    }

    private ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            buffer = ByteBuffer.allocate(2 * size() + bytes).put(buffer.flip());
        }
        return buffer;
    }
}
