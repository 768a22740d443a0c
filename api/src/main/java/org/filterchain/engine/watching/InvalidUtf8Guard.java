package org.filterchain.engine.watching;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.filterchain.bytes.ByteRange;
import org.filterchain.bytes.Utf8;
import org.filterchain.encoding.streams.InputErrors;
import org.filterchain.encoding.streams.Utf8Source;
import org.filterchain.syntax.Location;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Source;
import org.jspecify.annotations.Nullable;

/**
 * Fails a text once two things have both happened, in either order: its input held bytes that are
 * not UTF-8, and its result came to depend on what they mean. An input is searched once, however
 * many chains it passes, so this watch starts at the input and travels with the text.
 */
public final class InvalidUtf8Guard {
  private @Nullable InvalidUtf8Guard ofJoin;
  private boolean required;
  private @Nullable Supplier<Location> firstStray;
  private @Nullable Problem otherEncoding;

  /** Returns a source that this searches. Its blocks must end with whole characters. */
  public Source wrap(Source in, String name) {
    return new Search(in, name);
  }

  /** Lets the watch of a join know all that this, of one of its parts, does. */
  public void reportTo(InvalidUtf8Guard join) throws FilterException {
    ofJoin = join;
    passOn();
  }

  /** Notes that the input is in an encoding that cannot be read, though its ASCII can. */
  public void setUnsupportedEncoding(String name, String encoding) {
    otherEncoding =
        Problem.at(
            InputErrors.location(name, 1),
            "Java lacks the encoding "
                + encoding
                + " that it declares, and the result is not all ASCII");
  }

  /** Notes that the result depends on what the bytes mean. */
  public void requireUtf8() throws FilterException {
    required = true;
    passOn();
  }

  private void passOn() throws FilterException {
    if (required && (otherEncoding != null || firstStray != null)) {
      Problem problem =
          otherEncoding != null
              ? otherEncoding
              : Problem.at(
                  firstInvalidLocation(),
                  "this line is not valid UTF-8, and the result depends on what it means");
      throw new FilterException(problem.with(Remedy.NAME_ENCODING));
    }
    if (ofJoin != null) {
      ofJoin.firstStray = ofJoin.firstStray != null ? ofJoin.firstStray : firstStray;
      ofJoin.otherEncoding = ofJoin.otherEncoding != null ? ofJoin.otherEncoding : otherEncoding;
      ofJoin.passOn();
    }
  }

  boolean sawInvalidBytes() {
    return firstStray != null;
  }

  Location firstInvalidLocation() {
    return requireNonNull(firstStray).get();
  }

  private final class Search extends ForwardingSource {
    private final String name;
    private final ByteRange range = new ByteRange();

    /** A file's lines are not counted, but found if one is needed. */
    private final @Nullable Utf8Source file;

    private long line = 1;
    private @Nullable Block fromStray;

    Search(Source in, String name) {
      super(in);
      this.name = name;
      this.file = in instanceof Utf8Source bytes && bytes.canLocateLines() ? bytes : null;
    }

    @Override
    public @Nullable Block read() throws IOException {
      Block block = fromStray != null ? fromStray : inner.read();
      fromStray = null;
      if (block == null || sawInvalidBytes()) {
        return block;
      }
      block.writeTo(range);
      int stray = Utf8.indexOfInvalid(range.bytes, range.start, range.end);
      if (stray == range.start) {
        LongSupplier found = file != null ? file.lazyLineNumber(block.length()) : () -> line;
        firstStray = () -> InputErrors.location(name, found.getAsLong());
        passOn();
        return block;
      }
      // Valid text goes first, as a filter may stop within it.
      Block valid = stray < 0 ? block : block.slice(0, stray - range.start);
      fromStray = stray < 0 ? null : block.slice(valid.length());
      boolean last = stray < 0 && inner instanceof Utf8Source bytes && bytes.isExhausted();
      line += file == null && !last ? valid.count('\n') : 0;
      return valid;
    }
  }
}
