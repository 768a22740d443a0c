package org.filterchain.encoding.streams;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import org.filterchain.bytes.Utf8;
import org.filterchain.syntax.Location;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Source;
import org.jspecify.annotations.Nullable;

/** Converts input in another encoding to UTF-8, and refuses bytes that are not valid in it. */
final class DecodingSource implements Source {
  private static final char REPLACEMENT = 0xFFFD;

  private final InputBuffer buffer;
  private final CharsetDecoder decoder;
  private final CharBuffer chars;
  private final byte[] utf8;

  /** The byte order if the encoding is UTF-16, and otherwise null. */
  private final @Nullable ByteOrder utf16Order;

  private final AlternateCodes alternateCodes;
  private AlternateCodes.@Nullable Learner learner;

  /**
   * Whether the encoding cannot represent U+FFFD. If so, that character in the decoded text reveals
   * an error: some decoders produce it for an unassigned code, and report nothing.
   */
  private final boolean replacementMeansError;

  private @Nullable Block readAhead;
  private long line = 1;
  private boolean ended;
  private boolean flushed;

  DecodingSource(InputBuffer buffer, Charset charset, AlternateCodes alternateCodes) {
    this.buffer = buffer;
    this.decoder = charset.newDecoder();
    this.alternateCodes = alternateCodes;
    this.chars = CharBuffer.allocate(buffer.bytes.length);
    this.utf8 = new byte[3 * chars.capacity() + 1];
    this.replacementMeansError =
        !charset.canEncode() || !charset.newEncoder().canEncode(REPLACEMENT);
    alternateCodes.registerInput(this::readAhead);
    this.utf16Order = StrictEncoder.utf16ByteOrder(charset);
    if (charset.name().startsWith("UTF-32")) {
      // The JDK's UTF-32 decoders drop a leading U+FEFF. The BOM has been consumed already, so a
      // second one is text. Decoding a dummy character first keeps it from being dropped.
      decoder.decode(charset.encode("a"), chars, false);
      chars.clear();
    }
  }

  /**
   * Decodes the first block early, so that its alternate codes are known before the encoder gets
   * any text that a filter inserts ahead of the input.
   */
  private void readAhead() throws FilterException {
    if (alternateCodes.learner(decoder.charset()) != null) {
      readAhead = read();
    }
  }

  @Override
  public @Nullable Block read() throws FilterException {
    if (readAhead != null) {
      Block first = readAhead;
      readAhead = null;
      return first;
    }
    if (learner == null) {
      learner = alternateCodes.learner(decoder.charset());
    }
    while (!flushed) {
      ByteBuffer bytes = ByteBuffer.wrap(buffer.bytes, buffer.start, buffer.end - buffer.start);
      CoderResult result =
          utf16Order != null
              ? copyUtf16Units(bytes.order(utf16Order))
              : decoder.decode(bytes, chars, ended);
      flushed =
          ended
              && result.isUnderflow()
              && (utf16Order != null || decoder.flush(chars).isUnderflow());
      Block block = drainAsUtf8(bytes.flip().position(buffer.start));
      // Return the text before an error first. The next call meets the same error again, with the
      // line count up to date.
      if (!block.isEmpty()) {
        return block;
      }
      if (result.isError()) {
        throw invalid(0);
      }
      ended = !buffer.fill();
    }
    return null;
  }

  /** Copies UTF-16 code units in bulk. The JDK's decoder would read them byte by byte. */
  private CoderResult copyUtf16Units(ByteBuffer bytes) {
    int units = bytes.remaining() / 2;
    chars.put(bytes.asCharBuffer());
    bytes.position(bytes.position() + 2 * units);
    return ended && bytes.hasRemaining()
        ? CoderResult.malformedForLength(1)
        : CoderResult.UNDERFLOW;
  }

  /**
   * Converts the characters that were just decoded from {@code bytes} to UTF-8. A trailing high
   * surrogate stays in the buffer until its low surrogate arrives.
   */
  private Block drainAsUtf8(ByteBuffer bytes) throws FilterException {
    buffer.start = bytes.limit();
    char[] text = chars.array();
    int length = chars.position();
    if (!flushed && length > 0 && Character.isHighSurrogate(text[length - 1])) {
      length--;
    }
    int size = Utf8.encode(text, length, utf8);
    if (size < 0) {
      throw invalid(~size);
    }
    int unpreservable = learner == null ? -1 : learner.learn(text, length, bytes, flushed);
    if (unpreservable >= 0) {
      throw new FilterException(
          Problem.at(
                  locationOf(unpreservable),
                  "this line has a code that would be written as another of the same meaning in "
                      + decoder.charset()
                      + ", so its bytes cannot be preserved")
              .with(Remedy.CHANGE_OUTPUT_ENCODING));
    }
    Block block = Block.wrap(utf8, 0, size);
    if (replacementMeansError && block.contains(Block.of(String.valueOf(REPLACEMENT)))) {
      throw invalid(new String(text, 0, length).indexOf(REPLACEMENT));
    }
    line += block.count('\n');
    chars.flip().position(length).compact();
    return block;
  }

  private Location locationOf(int index) {
    return InputErrors.location(
        buffer.name,
        line + CharBuffer.wrap(chars.array(), 0, index).chars().filter(c -> c == '\n').count());
  }

  private FilterException invalid(int index) {
    return new FilterException(
        Problem.at(locationOf(index), "this line is not valid " + decoder.charset())
            .with(Remedy.NAME_ENCODING));
  }

  @Override
  public void close() throws IOException {
    buffer.close();
  }
}
