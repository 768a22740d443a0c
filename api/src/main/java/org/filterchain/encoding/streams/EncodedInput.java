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

/**
 * An input stream whose encoding is detected from its first bytes. Call {@link #detect}, and then
 * get its content from either {@link #undecoded} or {@link #decoded}.
 */
public final class EncodedInput {
  private final InputBuffer buffer;
  private @Nullable ByteOrderMark bom;
  private @Nullable Charset knownCharset;
  private @Nullable String unsupportedEncoding;

  /**
   * Wraps a stream without reading from it. Closing the source that is obtained later closes the
   * stream.
   *
   * @param named the encoding that the user specified, or null
   */
  public EncodedInput(String name, InputStream in, int blockSize, @Nullable Charset named) {
    this.buffer = new InputBuffer(name, in, blockSize);
    this.knownCharset = named;
  }

  /**
   * Reads the first bytes and determines the encoding. A BOM overrides the encoding that the user
   * specified, which in turn overrides an XML declaration.
   */
  public void detect() throws IOException {
    try {
      bom = buffer.consumeBom();
      if (bom != null) {
        knownCharset = bom.charset();
      } else if (knownCharset == null) {
        knownCharset = buffer.declaredEncoding();
      }
    } catch (UnsupportedEncodingException e) {
      unsupportedEncoding = e.getMessage();
      if (XmlDeclaration.isAsciiIncompatible(buffer.bytes)) {
        buffer.close();
        throw new FilterException(
            Problem.at(
                    InputErrors.location(buffer.name, 1),
                    "Java lacks the encoding " + unsupportedEncoding + " that it declares")
                .with(Remedy.NAME_ENCODING));
      }
    } catch (IOException e) {
      buffer.close();
      throw e;
    }
  }

  /** Returns the encoding. For UTF-16 and UTF-32 it is the variant with an explicit byte order. */
  public Charset charset() {
    Charset given = requireNonNullElse(knownCharset, UTF_8);
    ByteOrderMark unicode = ByteOrderMark.of(given);
    return unicode != null ? unicode.charset() : given;
  }

  /** Returns whether the input began with a BOM. */
  public boolean hasBom() {
    return bom != null;
  }

  /** Returns whether UTF-8 is merely assumed, because nothing specified an encoding. */
  public boolean isUtf8Assumed() {
    return knownCharset == null;
  }

  /** Returns the name in the XML declaration, if Java cannot both read and write that encoding. */
  public Optional<String> unsupportedEncoding() {
    return Optional.ofNullable(unsupportedEncoding);
  }

  /**
   * Returns the bytes without converting them.
   *
   * @param file the regular file behind the stream, or null if there is none
   */
  public Utf8Source undecoded(@Nullable Path file) {
    return new Utf8Source(buffer, file);
  }

  /** Returns the text, converted to UTF-8. */
  public Source decoded(AlternateCodes alternateCodes) {
    return new DecodingSource(buffer, charset(), alternateCodes);
  }
}
