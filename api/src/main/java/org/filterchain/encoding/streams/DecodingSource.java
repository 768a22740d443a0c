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
  private final @Nullable ByteOrder wideOrder;
  private final AlternateCodes alternateCodes;
  private AlternateCodes.@Nullable Learner learner;

  /** Some decoders give U+FFFD for a code that is not assigned, and report nothing. */
  private final boolean lacksReplacement;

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
    this.lacksReplacement = !charset.canEncode() || !charset.newEncoder().canEncode(REPLACEMENT);
    alternateCodes.registerInput(this::readAhead);
    this.wideOrder = StrictEncoder.utf16ByteOrder(charset);
    if (charset.name().startsWith("UTF-32")) {
      // These decoders drop a U+FEFF that comes first. The mark is gone already, so that is text.
      decoder.decode(charset.encode("a"), chars, false);
      chars.clear();
    }
  }

  /** Lets the codes of the first block be learnt before a filter's own text is written. */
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
    learner = learner != null ? learner : alternateCodes.learner(decoder.charset());
    while (!flushed) {
      ByteBuffer bytes = ByteBuffer.wrap(buffer.bytes, buffer.start, buffer.end - buffer.start);
      CoderResult result =
          wideOrder != null
              ? copyUnits(bytes.order(wideOrder))
              : decoder.decode(bytes, chars, ended);
      flushed =
          ended
              && result.isUnderflow()
              && (wideOrder != null || decoder.flush(chars).isUnderflow());
      Block block = take(bytes.flip().position(buffer.start));
      // Text before an error goes first. The error then recurs, and its line is known.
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

  /** UTF-16 needs no decoding, and the JDK would do that byte by byte. */
  private CoderResult copyUnits(ByteBuffer bytes) {
    int units = bytes.remaining() / 2;
    chars.put(bytes.asCharBuffer());
    bytes.position(bytes.position() + 2 * units);
    return ended && bytes.hasRemaining()
        ? CoderResult.malformedForLength(1)
        : CoderResult.UNDERFLOW;
  }

  /** Returns the characters that came of some bytes, but for half a pair whose rest is to come. */
  private Block take(ByteBuffer bytes) throws FilterException {
    buffer.start = bytes.limit();
    char[] text = chars.array();
    int length = chars.position();
    length -= !flushed && length > 0 && Character.isHighSurrogate(text[length - 1]) ? 1 : 0;
    int size = Utf8.encode(text, length, utf8);
    if (size < 0) {
      throw invalid(~size);
    }
    int lost = learner == null ? -1 : learner.learn(text, length, bytes, flushed);
    if (lost >= 0) {
      throw new FilterException(
          Problem.at(
                  place(lost),
                  "this line has a code that would be written as another of the same meaning in "
                      + decoder.charset())
              .with(Remedy.CHANGE_OUTPUT_ENCODING));
    }
    Block block = Block.wrap(utf8, 0, size);
    if (lacksReplacement && block.contains(Block.of(String.valueOf(REPLACEMENT)))) {
      throw invalid(new String(text, 0, length).indexOf(REPLACEMENT));
    }
    line += block.count('\n');
    chars.flip().position(length).compact();
    return block;
  }

  private Location place(int index) {
    return InputErrors.location(
        buffer.name,
        line + CharBuffer.wrap(chars.array(), 0, index).chars().filter(c -> c == '\n').count());
  }

  private FilterException invalid(int index) {
    return new FilterException(
        Problem.at(place(index), "this line is not valid " + decoder.charset())
            .with(Remedy.NAME_ENCODING));
  }

  @Override
  public void close() throws IOException {
    buffer.close();
  }
}
