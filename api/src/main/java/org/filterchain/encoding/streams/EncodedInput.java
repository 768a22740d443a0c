package org.filterchain.encoding.streams;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.UnsupportedEncodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Optional;
import org.filterchain.encoding.ByteOrderMark;
import org.filterchain.encoding.XmlDeclaration;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.filterchain.text.FilterException;
import org.filterchain.text.Source;
import org.jspecify.annotations.Nullable;

/** A stream whose first bytes have told its encoding. */
public final class EncodedInput {
  private final InputBuffer buffer;
  private @Nullable ByteOrderMark mark;
  private @Nullable Charset known;
  private @Nullable String lacking;

  /** Takes a stream, which its source will close, and reads nothing yet. */
  public EncodedInput(String name, InputStream in, int blockSize, @Nullable Charset named) {
    this.buffer = new InputBuffer(name, in, blockSize);
    this.known = named;
  }

  /** Reads the start. A mark outranks the encoding that was named, and that a declaration. */
  public void detect() throws IOException {
    try {
      mark = buffer.consumeBom();
      known = mark != null ? mark.charset() : known != null ? known : buffer.declaredEncoding();
    } catch (UnsupportedEncodingException e) {
      lacking = e.getMessage();
      if (XmlDeclaration.isAsciiIncompatible(buffer.bytes)) {
        buffer.close();
        throw new FilterException(
            Problem.at(
                    InputErrors.location(buffer.name, 1),
                    "Java lacks the encoding " + lacking + " that it declares")
                .with(Remedy.NAME_ENCODING));
      }
    } catch (IOException e) {
      buffer.close();
      throw e;
    }
  }

  /** Returns the encoding, with its byte order. */
  public Charset charset() {
    Charset given = requireNonNullElse(known, UTF_8);
    ByteOrderMark unicode = ByteOrderMark.of(given);
    return unicode != null ? unicode.charset() : given;
  }

  /** Returns whether it began with a byte-order mark. */
  public boolean hasBom() {
    return mark != null;
  }

  /** Returns whether nobody has said that it is UTF-8. */
  public boolean isUtf8Assumed() {
    return known == null;
  }

  /** Returns the encoding that it declares as XML, if Java cannot read and write that. */
  public Optional<String> unsupportedEncoding() {
    return Optional.ofNullable(lacking);
  }

  /**
   * Returns the bytes as they are; {@code file} is the regular file behind them, if there is one.
   */
  public Utf8Source undecoded(@Nullable Path file) {
    return new Utf8Source(buffer, file);
  }

  /** Returns the text as UTF-8. */
  public Source decoded(AlternateCodes alternateCodes) {
    return new DecodingSource(buffer, charset(), alternateCodes);
  }
}
