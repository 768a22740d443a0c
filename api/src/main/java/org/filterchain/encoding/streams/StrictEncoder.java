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

/** Encodes characters in the output encoding, and fails on one that it cannot represent. */
final class StrictEncoder {
  /** An {@link EncoderCache} is worth its memory only after this many characters. */
  private static final int CHARS_BEFORE_CACHING = 1 << 18;

  private final Reader reader;
  private final CharsetEncoder encoder;
  private final CharBuffer chars = CharBuffer.allocate(16 * 1024);
  private final ByteBuffer bytes;

  /** The byte order if the encoding is UTF-16, and otherwise null. */
  private final @Nullable ByteOrder utf16Order;

  private final AlternateCodes alternateCodes;
  private @Nullable EncoderCache cache;
  private long charsUntilCaching = CHARS_BEFORE_CACHING;
  private long line = 1;
  private boolean started;
  private boolean ended;

  StrictEncoder(Reader reader, Charset charset, AlternateCodes alternateCodes) {
    this.alternateCodes = alternateCodes;
    this.reader = reader;
    this.encoder = charset.newEncoder();
    this.utf16Order = utf16ByteOrder(charset);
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
      CoderResult result = utf16Order != null ? copyUtf16Units(chars, utf16Order) : encode(chars);
      line += countLineFeeds(chars.array(), chars.position());
      if (result.isError()) {
        throw new FilterException(
            Problem.at(
                    InputErrors.location(name, line),
                    String.format(
                        "the result holds U+%04X on this line, which %s lacks",
                        Character.codePointAt(chars, 0), encoder.charset()))
                .with(Remedy.CHANGE_OUTPUT_ENCODING));
      }
      if (ended && utf16Order == null) {
        encoder.flush(bytes);
      }
      chars.compact();
    }
    return bytes.position() == 0 ? null : Block.wrap(bytes.array(), 0, bytes.position());
  }

  /** Returns the byte order of UTF-16LE or UTF-16BE, or null for any other encoding. */
  static @Nullable ByteOrder utf16ByteOrder(Charset charset) {
    if (charset.equals(UTF_16LE)) {
      return ByteOrder.LITTLE_ENDIAN;
    }
    return charset.equals(UTF_16BE) ? ByteOrder.BIG_ENDIAN : null;
  }

  private static int countLineFeeds(char[] text, int length) {
    int count = 0;
    for (int i = 0; i < length; i++) {
      // Adds 1 for a line feed, without a branch.
      count += ((text[i] ^ '\n') - 1) >>> 31;
    }
    return count;
  }

  /** Copies UTF-16 code units in bulk. The JDK's encoder would write them byte by byte. */
  private CoderResult copyUtf16Units(CharBuffer text, ByteOrder order) {
    char[] units = text.array();
    int limit = text.limit();
    int validLength = 0;
    for (; validLength < limit; validLength++) {
      if (Character.isSurrogate(units[validLength])) {
        if (validLength + 1 == limit
            || !Character.isSurrogatePair(units[validLength], units[validLength + 1])) {
          break;
        }
        validLength++;
      }
    }
    bytes.order(order).asCharBuffer().put(units, 0, validLength);
    bytes.position(2 * validLength);
    text.position(validLength);
    return validLength == limit || (validLength + 1 == limit && !ended)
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
      AlternateCodes.AlternateCode alternate = alternateCodes.of(character);
      if (result.isError() && (text.position() < at || alternate.defaultLength() > 0)) {
        return result;
      }
      text.position(at + Character.charCount(character));
      bytes.position(bytes.position() - alternate.defaultLength()).put(alternate.code());
    }
    charsUntilCaching -= text.remaining();
    if (cache == null && charsUntilCaching < 0 && EncoderCache.supports(encoder.charset())) {
      cache = new EncoderCache(encoder);
    }
    return cache != null ? cache.encode(text, bytes, ended) : encoder.encode(text, bytes, ended);
  }
}
