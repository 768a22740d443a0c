package org.filterchain.encoding;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.UnsupportedEncodingException;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Detects the encoding of an XML document without a BOM, from its first bytes and declaration. */
public final class XmlDeclaration {
  private static final String OPENING = "<?xml";
  private static final String OPENING_IN_EBCDIC = "Lo\247\224";
  private static final int MAX_DECLARATION_LENGTH = 4096;

  /** Maps the first four bytes of a document to the UTF-16 or UTF-32 variant that they imply. */
  private static final Map<String, String> UTF_16_OR_32_BY_PREFIX =
      Map.of(
          "\0\0\0<", "UTF-32BE", "<\0\0\0", "UTF-32LE", "\0<\0?", "UTF-16BE", "<\0?\0", "UTF-16LE");

  /**
   * Encoding names that the JDK's XML parser accepts but {@link Charset#forName} does not, as
   * {@code ALIAS=name} pairs with a space on each side.
   */
  private static final String ALIASES =
      " ISO-8859-8-I=ISO-8859-8 KOREAN=EUC-KR ISO-IR-149=EUC-KR KS_C_5601-1989=EUC-KR"
          + " CSKSC56011987=EUC-KR CSGB2312=GB2312 IBM-367=US-ASCII EBCDIC-CP-BE=IBM500"
          + " EBCDIC-CP-DK=IBM277 EBCDIC-CP-NO=IBM277 EBCDIC-CP-FI=IBM278 EBCDIC-CP-IT=IBM280"
          + " EBCDIC-CP-ES=IBM284 CSIBM273=IBM273 CSIBM277=IBM277 CSIBM280=IBM280 CSIBM855=IBM855"
          + " CSIBM918=IBM918 CSIBM1026=IBM1026 CSPC775BALTIC=IBM775 ";

  private XmlDeclaration() {}

  /** Returns whether further bytes could change the answer of {@link #encodingOf}. */
  public static boolean needsMoreBytes(byte[] bytes, int length) {
    String start = prefix(bytes, length, OPENING.length());
    if (OPENING.startsWith(start) || OPENING_IN_EBCDIC.startsWith(start)) {
      return length < OPENING.length()
          || (length < MAX_DECLARATION_LENGTH
              && prefix(bytes, length, MAX_DECLARATION_LENGTH).indexOf('>') < 0);
    }
    // The EBCDIC byte for '>' is the ASCII byte for 'n'.
    return start.startsWith(OPENING_IN_EBCDIC)
        && length < MAX_DECLARATION_LENGTH
        && prefix(bytes, length, MAX_DECLARATION_LENGTH).indexOf('n') < 0;
  }

  /**
   * Returns the encoding named by a declaration in ASCII or EBCDIC. The name is ignored if the
   * declaration itself is not in that encoding, as happens when an editor converts a UTF-16 file.
   * Without a usable name, the result is IBM037 for an EBCDIC document and otherwise null.
   *
   * @throws UnsupportedEncodingException if Java lacks the encoding; the message is its name
   */
  public static @Nullable Charset encodingOf(byte[] bytes, int length)
      throws UnsupportedEncodingException {
    String start = prefix(bytes, length, OPENING.length());
    boolean ebcdic = start.startsWith(OPENING_IN_EBCDIC);
    if (!ebcdic && !start.equals(OPENING)) {
      return null;
    }
    Charset family = ebcdic ? charsetNamed("IBM037") : ISO_8859_1;
    Matcher declaration =
        Pattern.compile("<\\?xml\\s[^>]*?\\bencoding\\s*=\\s*[\"']([A-Za-z][\\w.:-]*)[\"']")
            .matcher(new String(bytes, 0, Math.min(length, MAX_DECLARATION_LENGTH), family));
    if (!declaration.lookingAt()) {
      return ebcdic ? family : null;
    }
    Charset charset = charsetNamed(declaration.group(1));
    boolean writtenInIt =
        new String(bytes, 0, declaration.end(), charset).equals(declaration.group());
    if (writtenInIt) {
      return charset;
    }
    return ebcdic ? family : null;
  }

  /** Returns the encoding of bytes that are known to be XML. Also detects UTF-16 and UTF-32. */
  static Charset ofDocument(byte[] document) throws UnsupportedEncodingException {
    String wide = UTF_16_OR_32_BY_PREFIX.get(prefix(document, document.length, 4));
    return wide != null
        ? charsetNamed(wide)
        : requireNonNullElse(encodingOf(document, document.length), UTF_8);
  }

  /** Returns whether the bytes start an XML document in UTF-16, UTF-32 or EBCDIC. */
  public static boolean isAsciiIncompatible(byte[] document) {
    String start = prefix(document, document.length, 4);
    return UTF_16_OR_32_BY_PREFIX.containsKey(start) || start.equals(OPENING_IN_EBCDIC);
  }

  private static Charset charsetNamed(String name) throws UnsupportedEncodingException {
    try {
      String key = " " + name.toUpperCase(Locale.ROOT) + "=";
      int at = ALIASES.indexOf(key);
      return Charset.forName(
          at < 0 ? name : ALIASES.substring(at + key.length(), ALIASES.indexOf(' ', at + 1)));
    } catch (IllegalArgumentException e) {
      throw new UnsupportedEncodingException(name);
    }
  }

  private static String prefix(byte[] bytes, int length, int maxLength) {
    return new String(bytes, 0, Math.min(length, maxLength), ISO_8859_1);
  }
}
