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
 * Keeps the bytes of text that is written in the encoding that it was read in. Some encodings have
 * two codes for one character, as EBCDIC has for the line feed, and the JDK writes only one of
 * them. So the input is encoded again as it is read, and each difference is learnt for the output.
 * An input that uses both codes, or shifts in a way of its own, is refused.
 */
public final class AlternateCodes {
  private static final int LONGEST_CODE = 4;

  /** A character's other code, which replaces the last {@code usualLength} bytes written for it. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record AlternateCode(int usualLength, byte[] code) {}

  private final Map<Integer, AlternateCode> unusual = new HashMap<>();
  private final BitSet isUnusual = new BitSet();
  private final BitSet isUsual = new BitSet();
  private @Nullable Charset output;

  private @Nullable FirstInput first;

  /** An input that can read ahead. */
  interface FirstInput {
    void readAhead() throws FilterException;
  }

  /** Takes each input that is opened, and keeps the first. */
  void registerInput(FirstInput input) {
    first = first != null ? first : input;
  }

  /** Names the output's encoding, before any input is read. */
  void setOutputCharset(Charset charset) {
    output = ByteOrderMark.of(charset) != null || isOneToOne(charset) ? null : charset;
  }

  /** Learns from the start of the input, before any output is made. */
  void learnFromFirstBlock() throws FilterException {
    if (first != null) {
      first.readAhead();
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

  /** Returns the learner for one input; null if its bytes need no care. */
  @Nullable Learner learner(Charset input) {
    return input.equals(output) ? new Learner(input) : null;
  }

  /** Returns the index of the next character that has an unusual code, or the text's limit. */
  int indexOfAlternate(CharBuffer text) {
    int at = unusual.isEmpty() ? text.limit() : text.position();
    while (at < text.limit()
        && !isUnusual.get(Character.codePointAt(text.array(), at, text.limit()))) {
      at++;
    }
    return at;
  }

  AlternateCode of(int character) {
    return requireNonNull(unusual.get(character));
  }

  /** Compares one input with what the encoder makes of its text. */
  final class Learner {
    private final Charset charset;
    private final CharsetEncoder encoder;
    private ByteBuffer written = ByteBuffer.allocate(0);

    /**
     * The input that is not accounted for yet. A shift comes before the character that needs it.
     */
    private ByteBuffer read = ByteBuffer.allocate(0);

    private Learner(Charset charset) {
      this.charset = charset;
      this.encoder =
          charset
              .newEncoder()
              .onUnmappableCharacter(CodingErrorAction.IGNORE)
              .onMalformedInput(CodingErrorAction.IGNORE);
    }

    /** Returns the index of the first line whose bytes cannot be kept, or -1. */
    int learn(char[] text, int length, ByteBuffer bytes, boolean last) {
      read = ByteBuffer.allocate(read.remaining() + bytes.remaining()).put(read).put(bytes).flip();
      if (written.capacity() < 8 * length + 16) {
        written = ByteBuffer.allocate(8 * length + 16);
      }
      for (int at = 0, end; at < length; at = end) {
        end = at;
        while (end < length && text[end] != '\n' && isUsual.get(text[end])) {
          end++;
        }
        boolean known = end > at;
        int character = Character.codePointAt(text, at, length);
        end = known ? end : at + Character.charCount(character);
        encoder.encode(CharBuffer.wrap(text, at, end - at), written.clear(), false);
        if (!(known ? takes(written.flip()) : takesCharacter(character, written.flip()))) {
          return at;
        }
      }
      if (last) {
        encoder.encode(CharBuffer.allocate(0), written.clear(), true);
        encoder.flush(written);
      }
      return last && !read.equals(written.flip()) ? length : -1;
    }

    private boolean takes(ByteBuffer expected) {
      int length = expected.remaining();
      boolean equal =
          length <= read.remaining() && read.slice(read.position(), length).equals(expected);
      read.position(read.position() + (equal ? length : 0));
      return equal;
    }

    private boolean takesCharacter(int character, ByteBuffer expected) {
      if (!isUnusual.get(character)
          && (expected.hasRemaining() || usualCode(character).length > 0)
          && takes(expected)) {
        isUsual.set(character);
        return true;
      }
      AlternateCode known = unusual.get(character);
      int usualLength = known != null ? known.usualLength() : usualCode(character).length;
      // Any shift must be the encoder's own.
      if (isUsual.get(character)
          || usualLength > expected.limit()
          || !takes(expected.limit(expected.limit() - usualLength))) {
        return false;
      }
      AlternateCode spelling = known != null ? known : spellingAtHand(character, usualLength);
      if (spelling != null) {
        unusual.put(character, spelling);
        isUnusual.set(character);
      }
      return spelling != null && takes(ByteBuffer.wrap(spelling.code()));
    }

    private byte[] usualCode(int character) {
      String text = Character.toString(character);
      return charset.newEncoder().canEncode(text) ? text.getBytes(charset) : new byte[0];
    }

    private @Nullable AlternateCode spellingAtHand(int character, int usualLength) {
      for (int length = 1; length <= Math.min(LONGEST_CODE, read.remaining()); length++) {
        byte[] code = Arrays.copyOfRange(read.array(), read.position(), read.position() + length);
        if (code[length - 1] == 0x0E || code[length - 1] == 0x0F || code[length - 1] == 0x1B) {
          // These shift, and so change what follows.
          return null;
        }
        if (new String(code, charset).equals(Character.toString(character))) {
          return new AlternateCode(usualLength, code);
        }
      }
      return null;
    }
  }
}
