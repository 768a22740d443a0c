package org.filterchain.encoding.streams;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.charset.Charset;
import org.filterchain.encoding.ByteOrderMark;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Source;
import org.jspecify.annotations.Nullable;

/** A text as bytes: its mark, then its text in the output encoding. */
public final class EncodingSource implements Source {
  private final String name;
  private final Source text;
  private final @Nullable StrictEncoder transcoder;
  private final boolean markEvenIfEmpty;
  private final boolean addsMark;
  private @Nullable ByteOrderMark mark;
  private @Nullable Block held;

  /**
   * Creates the source.
   *
   * @param hadMark whether the text was read with a byte-order mark
   * @param marked whether to write one; null to keep it as it was
   */
  public EncodingSource(
      String name,
      Source text,
      Charset charset,
      boolean hadMark,
      @Nullable Boolean marked,
      AlternateCodes alternateCodes)
      throws FilterException {
    ByteOrderMark unicode = ByteOrderMark.of(charset);
    if (!charset.canEncode()) {
      throw new FilterException(
          Problem.at(InputErrors.location(name, 0), charset + " can only be read")
              .with(Remedy.CHANGE_OUTPUT_ENCODING));
    }
    if (unicode == null && Boolean.TRUE.equals(marked)) {
      throw new FilterException(
          Problem.at(InputErrors.location(name, 0), charset + " has no byte-order mark")
              .with(Remedy.CHANGE_OUTPUT_ENCODING));
    }
    alternateCodes.setOutputCharset(charset);
    this.name = name;
    this.text = text;
    this.markEvenIfEmpty = requireNonNullElse(marked, hadMark);
    this.mark =
        markEvenIfEmpty || (marked == null && ByteOrderMark.isImpliedBy(charset)) ? unicode : null;
    this.addsMark = mark != null && !hadMark;
    this.transcoder =
        charset.equals(UTF_8)
            ? null
            : new StrictEncoder(
                text.asReader(), unicode != null ? unicode.charset() : charset, alternateCodes);
  }

  /**
   * Returns whether the result depends on what the bytes mean. A mark says that they are Unicode.
   */
  public boolean needsUtf8() {
    return transcoder != null || addsMark;
  }

  @Override
  public @Nullable Block read() throws IOException {
    Block block = held != null ? held : transcoder == null ? text.read() : transcoder.read(name);
    held = null;
    if (mark == null || (block == null && !markEvenIfEmpty)) {
      return block;
    }
    byte[] bytes = mark.bytes();
    mark = null;
    held = block;
    return Block.wrap(bytes, 0, bytes.length);
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
