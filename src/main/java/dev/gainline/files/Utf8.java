package dev.gainline.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.io.input.ReaderInputStream;

/** The one place where a file's encoding is dealt with. */
final class Utf8 {
    private Utf8() {}

    /** The text as UTF-8, from whichever encoding its byte-order mark names. */
    static InputStream of(InputStream file) throws IOException {
        BOMInputStream marked = BOMInputStream.builder()
                .setInputStream(file)
                .setByteOrderMarks(ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
                .get();
        if (!marked.hasBOM() || marked.hasBOM(ByteOrderMark.UTF_8)) {
            return marked;
        }
        return ReaderInputStream.builder()
                .setReader(new InputStreamReader(marked, marked.getBOMCharsetName()))
                .setCharset(UTF_8)
                .get();
    }

    static String decode(byte[] bytes) {
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            throw new BadInput("not UTF-8 text; save it as UTF-8");
        }
    }
}
