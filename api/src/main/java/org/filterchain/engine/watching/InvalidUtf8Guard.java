package org.filterchain.engine.watching;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.filterchain.bytes.BackingArray;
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
 * Lets invalid UTF-8 pass through unless it matters. A text fails once both of these have happened,
 * in either order: its input contained invalid UTF-8, and something called {@link #requireUtf8}
 * because the result depends on what the bytes mean.
 *
 * <p>This is not a {@link StreamWatcher}. An input is scanned only once, however many chains it
 * passes through, so the guard is created with the input and is passed along with the text.
 */
public final class InvalidUtf8Guard {
  /** The guard of the joined text that this input is a part of, if any. */
  private @Nullable InvalidUtf8Guard joinGuard;

  private boolean utf8Required;
  private @Nullable Supplier<Location> firstInvalid;
  private @Nullable Problem unsupportedEncoding;

  /**
   * Returns a source that scans {@code in} for invalid UTF-8. The blocks of {@code in} must not end
   * inside a character.
   */
  public Source wrap(Source in, String name) {
    return new ScanningSource(in, name);
  }

  /** Forwards all findings, past and future, to the guard of a joined text. */
  public void reportTo(InvalidUtf8Guard join) throws FilterException {
    joinGuard = join;
    checkAndForward();
  }

  /**
   * Records that the input declares an ASCII-compatible encoding that Java lacks. It can still be
   * filtered, as long as nothing calls {@link #requireUtf8}.
   */
  public void setUnsupportedEncoding(String name, String encoding) {
    unsupportedEncoding =
        Problem.at(
            InputErrors.location(name, 1),
            "Java lacks the encoding "
                + encoding
                + " that it declares, and the result is not all ASCII");
  }

  /**
   * Records that the result depends on the input being UTF-8, and fails if it is known not to be.
   */
  public void requireUtf8() throws FilterException {
    utf8Required = true;
    checkAndForward();
  }

  private void checkAndForward() throws FilterException {
    if (utf8Required && (unsupportedEncoding != null || firstInvalid != null)) {
      Problem problem =
          unsupportedEncoding != null
              ? unsupportedEncoding
              : Problem.at(
                  firstInvalidLocation(),
                  "this line is not valid UTF-8, and the result depends on what it means");
      throw new FilterException(problem.with(Remedy.NAME_ENCODING));
    }
    if (joinGuard != null) {
      if (joinGuard.firstInvalid == null) {
        joinGuard.firstInvalid = firstInvalid;
      }
      if (joinGuard.unsupportedEncoding == null) {
        joinGuard.unsupportedEncoding = unsupportedEncoding;
      }
      joinGuard.checkAndForward();
    }
  }

  boolean sawInvalidBytes() {
    return firstInvalid != null;
  }

  Location firstInvalidLocation() {
    return requireNonNull(firstInvalid).get();
  }

  private final class ScanningSource extends ForwardingSource {
    private final String name;
    private final BackingArray range = new BackingArray();

    /**
     * Set if the input is a regular file. Its lines are then not counted while streaming; the file
     * is read again if a message needs a line number.
     */
    private final @Nullable Utf8Source file;

    private long line = 1;

    /** The rest of the latest block, from its first invalid byte on, which is returned next. */
    private @Nullable Block invalidRemainder;

    ScanningSource(Source in, String name) {
      super(in);
      this.name = name;
      this.file = in instanceof Utf8Source bytes && bytes.canLocateLines() ? bytes : null;
    }

    @Override
    public @Nullable Block read() throws IOException {
      Block block = invalidRemainder != null ? invalidRemainder : inner.read();
      invalidRemainder = null;
      if (block == null || sawInvalidBytes()) {
        return block;
      }
      block.writeTo(range);
      int invalid = Utf8.indexOfInvalid(range.bytes, range.start, range.end);
      if (invalid == range.start) {
        LongSupplier found = file != null ? file.lazyLineNumber(block.length()) : () -> line;
        firstInvalid = () -> InputErrors.location(name, found.getAsLong());
        checkAndForward();
        return block;
      }
      // Return the valid text first. A filter may stop within it, and then the invalid bytes do not
      // matter.
      Block valid = invalid < 0 ? block : block.slice(0, invalid - range.start);
      invalidRemainder = invalid < 0 ? null : block.slice(valid.length());
      boolean last = invalid < 0 && inner instanceof Utf8Source bytes && bytes.isExhausted();
      if (file == null && !last) {
        line += valid.count('\n');
      }
      return valid;
    }
  }
}
