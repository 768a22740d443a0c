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
 * A small file, such as a chain or some values, decoded at once. A mark always decides, also over a
 * declaration, which editors leave behind when they convert a file.
 *
 * @param text without the mark, and only up to the first bytes that are not valid
 * @param isWhole whether all bytes were valid
 */
public record DecodedFile(String text, Charset charset, boolean isValid) {
  /** Decodes by the mark, or else as UTF-8. */
  public static DecodedFile of(byte[] bytes) {
    return decode(bytes, UTF_8);
  }

  /**
   * Decodes an XML document.
   *
   * @throws UnsupportedEncodingException with the name, if Java lacks the declared encoding
   */
  public static DecodedFile ofXml(byte[] bytes) throws UnsupportedEncodingException {
    return decode(bytes, XmlDeclaration.ofDocument(bytes));
  }

  /**
   * Decodes a file of values: as UTF-8 if it is that, and else in the encoding that is named.
   * ISO-8859-1 is the old encoding of properties files; no other format has a second one. A mix of
   * encodings is taken for UTF-8, and so is not whole.
   */
  public static DecodedFile ofValues(byte[] bytes, @Nullable Charset named, boolean isProperties) {
    String text = Utf8.decode(bytes, 0, bytes.length);
    long strays = text.codePoints().filter(Utf8::isInvalidByte).count();
    long valid = text.codePoints().filter(c -> c > 0x7F).count() - strays;
    Charset other =
        named != null && !named.equals(UTF_8) ? named : isProperties ? ISO_8859_1 : UTF_8;
    // Text in some other encodings holds valid UTF-8 by chance, but less of that than of the rest.
    boolean mixed =
        strays > 0 && (other.equals(named) ? valid >= strays && isSingleByte(other) : valid > 0);
    boolean wide = text.indexOf('\0') >= 0;
    return decode(bytes, mixed || (strays == 0 && !wide) ? UTF_8 : other);
  }

  /**
   * Returns properties that were filtered without an encoding; as ISO-8859-1 if they are not UTF-8.
   */
  public static String ofFilteredProperties(String withStrayBytes) {
    byte[] bytes = Utf8.encode(withStrayBytes);
    return Utf8.indexOfInvalid(bytes, 0, bytes.length) < 0
        ? withStrayBytes
        : new String(bytes, ISO_8859_1);
  }

  private static boolean isSingleByte(Charset charset) {
    return charset.canEncode() && charset.newEncoder().maxBytesPerChar() == 1;
  }

  private static DecodedFile decode(byte[] bytes, Charset unmarked) {
    ByteOrderMark mark = ByteOrderMark.detect(bytes, bytes.length);
    int from = mark == null ? 0 : mark.length();
    CharsetDecoder decoder = (mark == null ? unmarked : mark.charset()).newDecoder();
    CharBuffer chars =
        CharBuffer.allocate((int) (bytes.length * (double) decoder.maxCharsPerByte()) + 1);
    boolean invalid =
        decoder.decode(ByteBuffer.wrap(bytes, from, bytes.length - from), chars, true).isError()
            || decoder.flush(chars).isError();
    return new DecodedFile(chars.flip().toString(), decoder.charset(), !invalid);
  }

  /** Returns the line on which ISO-8859-1 looks like the wrong guess; 0 if there is none. */
  public int firstSuspectLatin1Line() {
    // Western languages seldom have three such letters in a row.
    Matcher run = Pattern.compile("[\\x80-\\xFF]{3}").matcher(text);
    return charset.equals(ISO_8859_1) && run.find() ? lineAt(text, run.start()) : 0;
  }

  /** Returns the line on which the text ends, which is that of the fault unless it is whole. */
  public int lastLine() {
    return lineAt(text, text.length());
  }

  /** Returns the number of the line that an index is in. */
  public static int lineAt(String text, int index) {
    return (int) (text.substring(0, index) + ".").lines().count();
  }
}
