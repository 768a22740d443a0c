package org.filterchain.text;

import java.util.Objects;
import org.filterchain.bytes.InternalContext;
import org.jspecify.annotations.Nullable;

/**
 * A buffer that a filter writes its result to.
 *
 * <p>Pieces of a {@link Rewriter}'s input that are written one after the other are copied once, as
 * a run; and not at all, if nothing else is written. So keeping text costs next to nothing.
 */
public final class Output {
  private static final int FULL = 256 * 1024;
  private static final int SHORT = 16;
  private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 16;

  private final StreamContext context;
  private byte[] buffer = Block.EMPTY.bytes;
  private int size;

  /** Those of the input, if the stage has asked for them. */
  @Nullable LineNumbers lines;

  // The run of input that follows the buffer's content, and is not copied yet.
  private byte[] input = Block.EMPTY.bytes;
  private int runStart;
  private int runEnd;

  /** Creates an empty buffer, which counts against the stream's limit. */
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
      throw new IllegalArgumentException("not an ASCII character and a count: " + ascii + times);
    }
    copyRun();
    reserve(times);
    for (int i = 0; i < times; i++) {
      buffer[size++] = (byte) ascii;
    }
  }

  /** Appends text with each non-ASCII character as Java's escapes of its UTF-16 units. */
  public void writeEscaped(Block text) throws FilterException {
    int at = 0;
    for (int wide; (wide = text.indexOfNonAscii(at)) >= 0; at = text.endOfCodePoint(wide)) {
      write(text, at, wide);
      for (char unit : Character.toChars(text.codePointAt(wide))) {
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
   * Notes the index in a {@link Rewriter}'s text at which the line or the token starts that is
   * handled next, for {@link LineNumbers#current}. {@link Lines} and the tokenizers call this.
   */
  public void handling(int index) {
    if (lines != null) {
      lines.currentIndex = index;
    }
  }

  /** Returns whether enough has been written for one block. More may still be written. */
  public boolean isFull() {
    return size + (runEnd - runStart) >= FULL;
  }

  /** Returns all that was written, and starts afresh. The block is valid until the next write. */
  public Block take() throws FilterException {
    Block result;
    if (size == 0) {
      result = new Block(input, runStart, runEnd);
    } else {
      copyRun();
      result = new Block(buffer, 0, size);
    }
    size = 0;
    runStart = 0;
    runEnd = 0;
    return result;
  }

  /** Appends the bytes of a block that a table has 1 for, and not 0. No branch depends on them. */
  void writeRetained(Block text, byte[] kept) throws FilterException {
    copyRun();
    reserve(text.length());
    byte[] from = text.bytes;
    byte[] to = buffer;
    int end = size;
    for (int at = text.start; at < text.end; at++) {
      byte value = from[at];
      to[end] = value;
      end += kept[value & 0xFF];
    }
    size = end;
  }

  /** Names the block that stays unchanged until the result of the next {@link #take} is used. */
  void setInput(Block text) {
    input = text.bytes;
  }

  private void append(byte[] bytes, int from, int to) throws FilterException {
    if (from == to) {
      return;
    }
    if (bytes != input) {
      copyRun();
      copy(bytes, from, to);
      return;
    }
    if (from != runEnd) {
      copyRun();
      runStart = from;
    }
    runEnd = to;
  }

  private void copyRun() throws FilterException {
    if (runStart < runEnd) {
      copy(input, runStart, runEnd);
      runStart = runEnd;
    }
  }

  private void copy(byte[] bytes, int from, int to) throws FilterException {
    reserve(to - from);
    if (to - from <= SHORT && from <= bytes.length - SHORT && size <= buffer.length - SHORT) {
      // A fixed length compiles to one move without a branch. The surplus is written over later.
      System.arraycopy(bytes, from, buffer, size, SHORT);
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
      // An ordinary block on its way through is not held text.
      context.checkHeld(needed - 4L * FULL);
      int length = (int) Math.min(LARGEST_ARRAY, needed + needed / 2 + 128);
      byte[] larger =
          context instanceof InternalContext buffers
              ? buffers.allocateOutputBuffer(length)
              : new byte[length];
      System.arraycopy(buffer, 0, larger, 0, size);
      buffer = larger;
    }
  }
}
