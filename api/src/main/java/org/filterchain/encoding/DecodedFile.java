package org.filterchain.encoding;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.UnsupportedEncodingException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.filterchain.bytes.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * The decoded content of a small file, such as a chain file or a value file. A BOM always decides
 * the encoding. It even overrides an XML declaration, which editors leave unchanged when they
 * convert a file.
 *
 * @param text the content without the BOM, up to the first malformed byte
 * @param isValid whether all bytes were valid, so that the text is complete
 */
public record DecodedFile(String text, Charset charset, boolean isValid) {
  /** Decodes in the encoding of the BOM, or as UTF-8 if there is none. */
  public static DecodedFile of(byte[] bytes) {
    return decode(bytes, UTF_8);
  }

  /**
   * Decodes an XML document.
   *
   * @throws UnsupportedEncodingException if Java lacks the declared encoding; the message is that
   *     encoding's name
   */
  public static DecodedFile ofXml(byte[] bytes) throws UnsupportedEncodingException {
    return decode(bytes, XmlDeclaration.ofDocument(bytes));
  }

  /**
   * Decodes a value file: as UTF-8 if it is valid UTF-8 without NULs, and otherwise in the {@code
   * named} encoding. If none is named, a properties file falls back to ISO-8859-1, its traditional
   * encoding; other formats have no fallback. A file that mixes UTF-8 with another encoding is
   * decoded as UTF-8, so that the result is reported as invalid.
   */
  public static DecodedFile ofValues(byte[] bytes, @Nullable Charset named, boolean isProperties) {
    String text = Utf8.decode(bytes, 0, bytes.length);
    long invalidBytes = text.codePoints().filter(Utf8::isInvalidByte).count();
    long validNonAscii = text.codePoints().filter(c -> c > 0x7F).count() - invalidBytes;
    Charset fallback = fallbackCharset(named, isProperties);
    // Text in a legacy encoding can contain valid UTF-8 sequences by chance. So if the user named
    // such an encoding, the file counts as mixed only if the encoding is single-byte and valid
    // sequences are at least as common as invalid bytes.
    boolean mixed =
        invalidBytes > 0
            && (fallback.equals(named)
                ? validNonAscii >= invalidBytes && isSingleByte(fallback)
                : validNonAscii > 0);
    boolean hasNul = text.indexOf('\0') >= 0;
    return decode(bytes, mixed || (invalidBytes == 0 && !hasNul) ? UTF_8 : fallback);
  }

  /**
   * Takes the losslessly decoded text of a properties file. Returns it unchanged if its bytes were
   * valid UTF-8, and otherwise decodes those bytes again as ISO-8859-1.
   */
  public static String ofFilteredProperties(String text) {
    byte[] bytes = Utf8.encode(text);
    return Utf8.indexOfInvalid(bytes, 0, bytes.length) < 0 ? text : new String(bytes, ISO_8859_1);
  }

  private static Charset fallbackCharset(@Nullable Charset named, boolean isProperties) {
    if (named != null && !named.equals(UTF_8)) {
      return named;
    }
    return isProperties ? ISO_8859_1 : UTF_8;
  }

  private static boolean isSingleByte(Charset charset) {
    return charset.canEncode() && charset.newEncoder().maxBytesPerChar() == 1;
  }

  private static DecodedFile decode(byte[] bytes, Charset charsetWithoutBom) {
    ByteOrderMark bom = ByteOrderMark.detect(bytes, bytes.length);
    int from = bom == null ? 0 : bom.length();
    CharsetDecoder decoder = (bom == null ? charsetWithoutBom : bom.charset()).newDecoder();
    CharBuffer chars =
        CharBuffer.allocate((int) (bytes.length * (double) decoder.maxCharsPerByte()) + 1);
    boolean invalid =
        decoder.decode(ByteBuffer.wrap(bytes, from, bytes.length - from), chars, true).isError()
            || decoder.flush(chars).isError();
    return new DecodedFile(chars.flip().toString(), decoder.charset(), !invalid);
  }

  /**
   * If the file was decoded as ISO-8859-1, returns the first line that looks like another code
   * page. Returns 0 if there is none.
   */
  public int firstSuspectLatin1Line() {
    // Western European text seldom has three non-ASCII letters in succession.
    Matcher run = Pattern.compile("[\\x80-\\xFF]{3}").matcher(text);
    return charset.equals(ISO_8859_1) && run.find() ? lineAt(text, run.start()) : 0;
  }

  /** Returns the number of the last line. In an invalid file, that line has the malformed byte. */
  public int lastLine() {
    return lineAt(text, text.length());
  }

  /** Returns the number of the line that an index is in. */
  public static int lineAt(String text, int index) {
    return (int) (text.substring(0, index) + ".").lines().count();
  }
}
