package org.filterchain.encoding.streams;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CodingErrorAction;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.filterchain.encoding.ByteOrderMark;
import org.filterchain.text.FilterException;
import org.jspecify.annotations.Nullable;

/**
 * Preserves the original bytes of text that is written in the same encoding as it was read in.
 *
 * <p>Some encodings have two codes (byte sequences) for one character, as EBCDIC has for the line
 * feed. The JDK decodes both, but always encodes the same one, the "default" code. So a {@link
 * Learner} re-encodes the input as it is decoded, and records each character for which the input
 * uses an "alternate" code. {@link StrictEncoder} then writes that code.
 *
 * <p>An input is rejected if it uses both codes for one character, or if its shift sequences differ
 * from those that the JDK would write.
 */
public final class AlternateCodes {
  private static final int MAX_CODE_LENGTH = 4;
  private static final byte SHIFT_OUT = 0x0E;
  private static final byte SHIFT_IN = 0x0F;
  private static final byte ESCAPE = 0x1B;

  /**
   * A character's alternate code. It replaces the last {@code defaultLength} bytes that the JDK's
   * encoder writes for that character, which leaves any shift sequence before them in place.
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record AlternateCode(int defaultLength, byte[] code) {}

  private final Map<Integer, AlternateCode> alternates = new HashMap<>();
  private final BitSet usesAlternate = new BitSet();
  private final BitSet usesDefault = new BitSet();

  /** The output encoding; null if it is unknown, or cannot have alternate codes. */
  private @Nullable Charset output;

  private @Nullable ReadAheadInput firstInput;

  /** An input that can decode its first block before that is requested. */
  interface ReadAheadInput {
    void readAhead() throws FilterException;
  }

  /** Called for each input that is opened. Only the first is kept, for reading ahead. */
  void registerInput(ReadAheadInput input) {
    if (firstInput == null) {
      firstInput = input;
    }
  }

  /** Sets the output encoding. Must be called before any input is read. */
  void setOutputCharset(Charset charset) {
    output = ByteOrderMark.of(charset) != null || isOneToOne(charset) ? null : charset;
  }

  /** Learns the codes in the input's first block. Must be called before any output is encoded. */
  void learnFromFirstBlock() throws FilterException {
    if (firstInput != null) {
      firstInput.readAhead();
    }
  }

  private static boolean isOneToOne(Charset charset) {
    if (charset.newEncoder().maxBytesPerChar() > 1) {
      return false;
    }
    for (int code = 0; code < 0x100; code++) {
      byte[] bytes = {(byte) code};
      String text = new String(bytes, charset);
      if (!text.equals("\uFFFD") && !Arrays.equals(text.getBytes(charset), bytes)) {
        return false;
      }
    }
    return true;
  }

  /** Returns a learner for one input, or null if its encoding needs none. */
  @Nullable Learner learner(Charset input) {
    return input.equals(output) ? new Learner(input) : null;
  }

  /** Returns the index of the next character that has an alternate code, or the text's limit. */
  int indexOfAlternate(CharBuffer text) {
    int at = alternates.isEmpty() ? text.limit() : text.position();
    while (at < text.limit()
        && !usesAlternate.get(Character.codePointAt(text.array(), at, text.limit()))) {
      at++;
    }
    return at;
  }

  AlternateCode of(int character) {
    return requireNonNull(alternates.get(character));
  }

  /** Compares the bytes of one input with those that the JDK's encoder produces for its text. */
  final class Learner {
    private final Charset charset;
    private final CharsetEncoder encoder;
    private ByteBuffer reencoded = ByteBuffer.allocate(0);

    /**
     * The input bytes that have not been matched yet. Some may be left over between blocks, because
     * the encoder writes a shift sequence only when it gets the character that needs it.
     */
    private ByteBuffer unmatchedInput = ByteBuffer.allocate(0);

    private Learner(Charset charset) {
      this.charset = charset;
      this.encoder =
          charset
              .newEncoder()
              .onUnmappableCharacter(CodingErrorAction.IGNORE)
              .onMalformedInput(CodingErrorAction.IGNORE);
    }

    /**
     * Learns from a block of text and the bytes that it was decoded from. Returns an index in the
     * first line whose bytes cannot be reproduced, or -1.
     */
    int learn(char[] text, int length, ByteBuffer bytes, boolean last) {
      unmatchedInput =
          ByteBuffer.allocate(unmatchedInput.remaining() + bytes.remaining())
              .put(unmatchedInput)
              .put(bytes)
              .flip();
      if (reencoded.capacity() < 8 * length + 16) {
        reencoded = ByteBuffer.allocate(8 * length + 16);
      }
      for (int at = 0, end; at < length; at = end) {
        end = at;
        while (end < length && text[end] != '\n' && usesDefault.get(text[end])) {
          end++;
        }
        boolean allDefault = end > at;
        int character = Character.codePointAt(text, at, length);
        if (!allDefault) {
          end = at + Character.charCount(character);
        }
        encoder.encode(CharBuffer.wrap(text, at, end - at), reencoded.clear(), false);
        if (!(allDefault
            ? consume(reencoded.flip())
            : consumeCharacter(character, reencoded.flip()))) {
          return at;
        }
      }
      if (last) {
        encoder.encode(CharBuffer.allocate(0), reencoded.clear(), true);
        encoder.flush(reencoded);
      }
      return last && !unmatchedInput.equals(reencoded.flip()) ? length : -1;
    }

    /**
     * Consumes the next input bytes if they equal {@code expected}, and returns whether they do.
     */
    private boolean consume(ByteBuffer expected) {
      int length = expected.remaining();
      boolean equal =
          length <= unmatchedInput.remaining()
              && unmatchedInput.slice(unmatchedInput.position(), length).equals(expected);
      if (equal) {
        unmatchedInput.position(unmatchedInput.position() + length);
      }
      return equal;
    }

    /**
     * Consumes one character's input bytes, and records which code the input uses for it. Returns
     * false if the output could not reproduce those bytes.
     */
    private boolean consumeCharacter(int character, ByteBuffer expected) {
      if (!usesAlternate.get(character)
          && (expected.hasRemaining() || defaultCode(character).length > 0)
          && consume(expected)) {
        usesDefault.set(character);
        return true;
      }
      AlternateCode known = alternates.get(character);
      int defaultLength = known != null ? known.defaultLength() : defaultCode(character).length;
      // The input must not have used the default code for this character before, and any shift
      // sequence ahead of the code must be the one that the encoder writes.
      if (usesDefault.get(character)
          || defaultLength > expected.limit()
          || !consume(expected.limit(expected.limit() - defaultLength))) {
        return false;
      }
      AlternateCode alternate =
          known != null ? known : findAlternateInInput(character, defaultLength);
      if (alternate != null) {
        alternates.put(character, alternate);
        usesAlternate.set(character);
      }
      return alternate != null && consume(ByteBuffer.wrap(alternate.code()));
    }

    private byte[] defaultCode(int character) {
      String text = Character.toString(character);
      return charset.newEncoder().canEncode(text) ? text.getBytes(charset) : new byte[0];
    }

    private @Nullable AlternateCode findAlternateInInput(int character, int defaultLength) {
      for (int length = 1;
          length <= Math.min(MAX_CODE_LENGTH, unmatchedInput.remaining());
          length++) {
        byte[] code =
            Arrays.copyOfRange(
                unmatchedInput.array(),
                unmatchedInput.position(),
                unmatchedInput.position() + length);
        if (code[length - 1] == SHIFT_OUT
            || code[length - 1] == SHIFT_IN
            || code[length - 1] == ESCAPE) {
          // These start a shift sequence, which changes the meaning of the bytes after it.
          return null;
        }
        if (new String(code, charset).equals(Character.toString(character))) {
          return new AlternateCode(defaultLength, code);
        }
      }
      return null;
    }
  }
}
