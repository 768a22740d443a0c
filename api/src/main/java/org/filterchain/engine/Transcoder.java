package org.filterchain.engine;

import java.io.IOException;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;
import java.util.Locale;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.jspecify.annotations.Nullable;

/** Encodes characters, and refuses one that the encoding lacks. */
final class Transcoder {
  private final Reader reader;
  private final CharsetEncoder encoder;
  private final CharBuffer chars = CharBuffer.allocate(16 * 1024);
  private final ByteBuffer bytes;
  private long line = 1;
  private boolean ended;

  Transcoder(Reader reader, Charset charset) {
    this.reader = reader;
    this.encoder = charset.newEncoder();
    this.bytes =
        ByteBuffer.allocate((int) Math.ceil(encoder.maxBytesPerChar()) * chars.capacity() + 16);
  }

  /** Returns the next bytes, or null at the end. */
  @Nullable Block read(String name) throws IOException {
    bytes.clear();
    while (!ended && bytes.position() == 0) {
      ended = reader.read(chars) < 0;
      CoderResult result = encoder.encode(chars.flip(), bytes, ended);
      for (int i = 0; i < chars.position(); i++) {
        line += chars.get(i) == '\n' ? 1 : 0;
      }
      if (result.isError()) {
        throw new FilterException(
            String.format(
                Locale.ROOT,
                "%s:%d: the result holds U+%04X on this line, which %s lacks: choose another"
                    + " --output-encoding",
                name,
                line,
                Character.codePointAt(chars, 0),
                encoder.charset()));
      }
      if (ended) {
        encoder.flush(bytes);
      }
      chars.compact();
    }
    return bytes.position() == 0 ? null : Block.wrap(bytes.array(), 0, bytes.position());
  }
}
