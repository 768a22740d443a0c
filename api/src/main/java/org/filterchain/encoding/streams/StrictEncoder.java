package org.filterchain.encoding.streams;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.IOException;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.jspecify.annotations.Nullable;

/** Encodes characters, and refuses one that the encoding lacks. */
final class StrictEncoder {
  /** How many characters a text has, before a table of their codes earns its memory back. */
  private static final int WORTH_A_TABLE = 1 << 18;

  private final Reader reader;
  private final CharsetEncoder encoder;
  private final CharBuffer chars = CharBuffer.allocate(16 * 1024);
  private final ByteBuffer bytes;
  private final @Nullable ByteOrder wideOrder;
  private final AlternateCodes alternateCodes;
  private @Nullable EncoderCache table;
  private long untilTable = WORTH_A_TABLE;
  private long line = 1;
  private boolean started;
  private boolean ended;

  StrictEncoder(Reader reader, Charset charset, AlternateCodes alternateCodes) {
    this.alternateCodes = alternateCodes;
    this.reader = reader;
    this.encoder = charset.newEncoder();
    this.wideOrder = utf16ByteOrder(charset);
    this.bytes =
        ByteBuffer.allocate(
            Math.max(4, Math.round(encoder.maxBytesPerChar())) * chars.capacity() + 16);
  }

  /** Returns the next bytes, or null at the end. */
  @Nullable Block read(String name) throws IOException {
    if (!started) {
      started = true;
      alternateCodes.learnFromFirstBlock();
    }
    bytes.clear();
    while (!ended && bytes.position() == 0) {
      ended = reader.read(chars) < 0;
      chars.flip();
      CoderResult result = wideOrder != null ? copyUnits(chars, wideOrder) : encode(chars);
      line += countFeeds(chars.array(), chars.position());
      if (result.isError()) {
        throw new FilterException(
            Problem.at(
                    InputErrors.location(name, line),
                    String.format(
                        "the result holds U+%04X on this line, which %s lacks",
                        Character.codePointAt(chars, 0), encoder.charset()))
                .with(Remedy.CHANGE_OUTPUT_ENCODING));
      }
      if (ended && wideOrder == null) {
        encoder.flush(bytes);
      }
      chars.compact();
    }
    return bytes.position() == 0 ? null : Block.wrap(bytes.array(), 0, bytes.position());
  }

  /** Returns the byte order of a form of UTF-16, whose units are Java's characters; else null. */
  static @Nullable ByteOrder utf16ByteOrder(Charset charset) {
    return charset.equals(UTF_16LE)
        ? ByteOrder.LITTLE_ENDIAN
        : charset.equals(UTF_16BE) ? ByteOrder.BIG_ENDIAN : null;
  }

  private static int countFeeds(char[] text, int length) {
    int count = 0;
    for (int i = 0; i < length; i++) {
      count += ((text[i] ^ '\n') - 1) >>> 31;
    }
    return count;
  }

  /** UTF-16 needs no encoding, and the JDK would do that byte by byte. */
  private CoderResult copyUnits(CharBuffer text, ByteOrder order) {
    char[] units = text.array();
    int limit = text.limit();
    int whole = 0;
    for (; whole < limit; whole++) {
      if (Character.isSurrogate(units[whole])) {
        if (whole + 1 == limit || !Character.isSurrogatePair(units[whole], units[whole + 1])) {
          break;
        }
        whole++;
      }
    }
    bytes.order(order).asCharBuffer().put(units, 0, whole);
    bytes.position(2 * whole);
    text.position(whole);
    return whole == limit || (whole + 1 == limit && !ended)
        ? CoderResult.UNDERFLOW
        : CoderResult.malformedForLength(1);
  }

  private CoderResult encode(CharBuffer text) {
    int limit = text.limit();
    for (int at; (at = alternateCodes.indexOfAlternate(text)) < limit; ) {
      int character = Character.codePointAt(text.array(), at, limit);
      CoderResult result =
          encoder.encode(text.limit(at + Character.charCount(character)), bytes, false);
      text.limit(limit);
      AlternateCodes.AlternateCode spelling = alternateCodes.of(character);
      if (result.isError() && (text.position() < at || spelling.usualLength() > 0)) {
        return result;
      }
      text.position(at + Character.charCount(character));
      bytes.position(bytes.position() - spelling.usualLength()).put(spelling.code());
    }
    untilTable -= text.remaining();
    if (table == null && untilTable < 0 && EncoderCache.supports(encoder.charset())) {
      table = new EncoderCache(encoder);
    }
    return table != null ? table.encode(text, bytes, ended) : encoder.encode(text, bytes, ended);
  }
}
