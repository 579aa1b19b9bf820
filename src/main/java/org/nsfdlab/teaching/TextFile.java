package org.nsfdlab.teaching;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;

/** Decodes a text file as editors save it. A legacy code page cannot be told from another, so it is refused. */
final class TextFile {
    private TextFile() {}

    static String decode(byte[] bytes) {
        CharBuffer text = CharBuffer.allocate(bytes.length);
        boolean failed = encoding(bytes)
                .newDecoder()
                .decode(ByteBuffer.wrap(bytes), text, true)
                .isError();
        String decoded = text.flip().toString();
        if (failed) {
            throw new CourseException(
                    (int) (decoded + " ").lines().count(),
                    "this is not UTF-8 or UTF-16 text. Save the file again, as UTF-8.");
        }
        // Byte-order marks, and the end-of-file mark of old DOS tools.
        return Normalizer.normalize(decoded.replace("\uFEFF", "").replace("\u001A", ""), Normalizer.Form.NFC);
    }

    /** From the byte-order mark; without one, the zero bytes of the first character give it away. */
    private static Charset encoding(byte[] bytes) {
        if (bytes.length < 4) {
            return StandardCharsets.UTF_8;
        }
        if ((bytes[0] == 0 && bytes[1] == 0) || (bytes[2] == 0 && bytes[3] == 0)) {
            return Charset.forName(bytes[0] == 0 ? "UTF-32BE" : "UTF-32LE");
        }
        if (bytes[0] == 0 || bytes[0] == (byte) 0xFE) {
            return StandardCharsets.UTF_16BE;
        }
        return bytes[1] == 0 || bytes[0] == (byte) 0xFF ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
    }
}
