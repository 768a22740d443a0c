package org.filterchain.engine;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Source;
import org.jspecify.annotations.Nullable;

/** Converts input in another encoding to UTF-8, and refuses bytes that are not valid in it. */
final class DecodingInput implements Source {
  private final InputBuffer buffer;
  private final CharsetDecoder decoder;
  private final CharBuffer chars;
  private long line = 1;
  private boolean ended;

  DecodingInput(InputBuffer buffer, Charset charset) {
    this.buffer = buffer;
    this.decoder = charset.newDecoder();
    this.chars = CharBuffer.allocate(buffer.bytes.length);
    if (charset.name().startsWith("UTF-32")) {
      // These decoders drop a U+FEFF that comes first. The mark is gone already, so that is text.
      decoder.decode(charset.encode("a"), chars, false);
    }
  }

  @Override
  public @Nullable Block read() throws FilterException {
    while (true) {
      ByteBuffer bytes = ByteBuffer.wrap(buffer.bytes, buffer.start, buffer.end - buffer.start);
      CoderResult result = decoder.decode(bytes, chars.clear(), ended);
      buffer.start = bytes.position();
      // Text before an error goes first. The error then recurs, and its line is known.
      if (chars.position() > 0) {
        return encode(chars.flip().toString());
      }
      if (result.isError()) {
        throw invalid();
      }
      if (ended) {
        return null;
      }
      ended = !buffer.fill();
    }
  }

  private Block encode(String text) throws FilterException {
    try {
      Block block = Block.of(text);
      line += block.count('\n');
      return block;
    } catch (IllegalArgumentException e) {
      // The JDK's UTF-32 decoder lets surrogates through.
      throw invalid();
    }
  }

  private FilterException invalid() {
    return new FilterException(
        buffer.name
            + ":"
            + line
            + ": this line is not valid "
            + decoder.charset()
            + ": name its encoding with --encoding");
  }

  @Override
  public void close() throws IOException {
    buffer.close();
  }
}
