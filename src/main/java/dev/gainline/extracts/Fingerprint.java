package dev.gainline.extracts;

import dev.gainline.event.Event;
import dev.gainline.files.EventJson;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * 128 bits of the SHA-256 of what an event says, however its file wrote it.
 *
 * <p>Ids are made of these. If they changed, a file that was sent again would count twice: this is a stored format.
 */
record Fingerprint(long high, long low) {
    static final String NO_ID = "-";

    /** The event's id is {@link #NO_ID}. */
    static Fingerprint of(Event event) {
        ByteBuffer digest = ByteBuffer.wrap(DigestUtils.sha256(EventJson.of(event.content())));
        return new Fingerprint(digest.getLong(), digest.getLong());
    }

    @Override
    public String toString() {
        return HexFormat.of().toHexDigits(high) + HexFormat.of().toHexDigits(low);
    }
}
