package org.filterchain.text;

import java.util.Objects;
import org.filterchain.bytes.InternalContext;
import org.jspecify.annotations.Nullable;

/**
 * The buffer that a filter writes its result to.
 *
 * <p>Writing unchanged parts of a {@link Rewriter}'s input is very cheap. Adjacent ranges of the
 * input are merged and copied together; and if a single such range is all that is written, it is
 * passed on without any copy.
 *
 * @since 0.1.0
 */
public final class Output {
  private static final int FULL_SIZE = 256 * 1024;

  /** Ranges of up to this length are copied with a fixed-length move. */
  private static final int SHORT_COPY = 16;

  private static final int MAX_ARRAY_LENGTH = Integer.MAX_VALUE - 16;

  private final StreamContext context;
  private byte[] buffer = Block.EMPTY.bytes;
  private int size;

  /** The line numbers of the input, if the stage has asked for them. */
  @Nullable LineNumbers lines;

  // The range of the input that has been written but not copied yet. It logically follows the
  // content of the buffer.
  private byte[] input = Block.EMPTY.bytes;
  private int pendingStart;
  private int pendingEnd;

  /** Creates an empty buffer, whose content counts against the chain's buffer limit. */
  public Output(StreamContext context) {
    this.context = context;
  }

  /** Appends a block. */
  public void write(Block text) throws FilterException {
    append(text.bytes, text.start, text.end);
  }

  /** Appends a part of a block. */
  public void write(Block text, int from, int to) throws FilterException {
    Objects.checkFromToIndex(from, to, text.length());
    append(text.bytes, text.start + from, text.start + to);
  }

  /** Appends an ASCII character. */
  public void write(char ascii) throws FilterException {
    repeat(ascii, 1);
  }

  /** Appends an ASCII character several times. */
  public void repeat(char ascii, int times) throws FilterException {
    if (ascii > 0x7F || times < 0) {
      throw new IllegalArgumentException(
          "expected an ASCII character and a count, and got " + ascii + " and " + times);
    }
    copyPending();
    reserve(times);
    for (int i = 0; i < times; i++) {
      buffer[size++] = (byte) ascii;
    }
  }

  /** Appends text, with each UTF-16 unit of a non-ASCII character as a Java Unicode escape. */
  public void writeEscaped(Block text) throws FilterException {
    int at = 0;
    for (int nonAscii;
        (nonAscii = text.indexOfNonAscii(at)) >= 0;
        at = text.endOfCodePoint(nonAscii)) {
      write(text, at, nonAscii);
      for (char unit : Character.toChars(text.codePointAt(nonAscii))) {
        write('\\');
        write('u');
        for (int shift = 12; shift >= 0; shift -= 4) {
          write(Character.forDigit((unit >> shift) & 0xF, 16));
        }
      }
    }
    write(text, at, text.length());
  }

  /**
   * Records where in a {@link Rewriter}'s text the next line or token starts, so that {@link
   * LineNumbers#current} can report its line. {@link Lines} and the tokenizers call this for you.
   *
   * @since 0.3.0
   */
  public void handling(int index) {
    if (lines != null) {
      lines.beginToken(index);
    }
  }

  /**
   * Returns whether a block's worth of output has been written, so that a {@link Rewriter} should
   * return soon. Writing more is still allowed.
   */
  public boolean isFull() {
    return size + (pendingEnd - pendingStart) >= FULL_SIZE;
  }

  /**
   * Returns everything that was written, and empties the buffer. The block is valid until the next
   * write.
   */
  public Block take() throws FilterException {
    Block result;
    if (size == 0) {
      result = new Block(input, pendingStart, pendingEnd);
    } else {
      copyPending();
      result = new Block(buffer, 0, size);
    }
    size = 0;
    pendingStart = 0;
    pendingEnd = 0;
    return result;
  }

  /**
   * Appends the bytes of a block whose entry in a table is 1, and skips those whose entry is 0. The
   * loop is branch-free.
   */
  void writeRetained(Block text, byte[] retained) throws FilterException {
    copyPending();
    reserve(text.length());
    byte[] from = text.bytes;
    byte[] to = buffer;
    int end = size;
    for (int at = text.start; at < text.end; at++) {
      byte value = from[at];
      to[end] = value;
      end += retained[value & 0xFF];
    }
    size = end;
  }

  /**
   * Sets the block whose ranges may be written without being copied at once. It must stay unchanged
   * until the result of the next {@link #take} has been consumed.
   */
  void setInput(Block text) {
    input = text.bytes;
  }

  private void append(byte[] bytes, int from, int to) throws FilterException {
    if (from == to) {
      return;
    }
    if (bytes != input) {
      copyPending();
      copy(bytes, from, to);
      return;
    }
    if (from != pendingEnd) {
      copyPending();
      pendingStart = from;
    }
    pendingEnd = to;
  }

  private void copyPending() throws FilterException {
    if (pendingStart < pendingEnd) {
      copy(input, pendingStart, pendingEnd);
      pendingStart = pendingEnd;
    }
  }

  private void copy(byte[] bytes, int from, int to) throws FilterException {
    reserve(to - from);
    if (to - from <= SHORT_COPY
        && from <= bytes.length - SHORT_COPY
        && size <= buffer.length - SHORT_COPY) {
      // The JIT compiles a fixed-length copy to a single move without branches. The extra bytes are
      // overwritten later.
      System.arraycopy(bytes, from, buffer, size, SHORT_COPY);
    } else if (to - from == 1) {
      buffer[size] = bytes[from];
    } else {
      System.arraycopy(bytes, from, buffer, size, to - from);
    }
    size += to - from;
  }

  private void reserve(int more) throws FilterException {
    if (more > buffer.length - size) {
      long needed = (long) size + more;
      // Allow for a few blocks' worth, so that output that is merely streaming through does not
      // count against the buffer limit.
      context.checkHeld(needed - 4L * FULL_SIZE);
      int length = (int) Math.min(MAX_ARRAY_LENGTH, needed + needed / 2 + 128);
      byte[] larger =
          context instanceof InternalContext internal
              ? internal.allocateOutputBuffer(length)
              : new byte[length];
      System.arraycopy(buffer, 0, larger, 0, size);
      buffer = larger;
    }
  }
}
