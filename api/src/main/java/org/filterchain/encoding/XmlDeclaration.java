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

/** The encoding that the start of an XML document names, if that has no byte-order mark. */
public final class XmlDeclaration {
  private static final String OPENING = "<?xml";
  private static final String OPENING_IN_EBCDIC = "Lo\247\224";
  private static final int LONGEST = 4096;

  /** The start of a document in each encoding whose units are wider than a byte. */
  private static final Map<String, String> WIDE =
      Map.of(
          "\0\0\0<", "UTF-32BE", "<\0\0\0", "UTF-32LE", "\0<\0?", "UTF-16BE", "<\0?\0", "UTF-16LE");

  /** Names that the JDK's XML parser knows, and the rest of the JDK does not. */
  private static final String ALIASES =
      " ISO-8859-8-I=ISO-8859-8 KOREAN=EUC-KR ISO-IR-149=EUC-KR KS_C_5601-1989=EUC-KR"
          + " CSKSC56011987=EUC-KR CSGB2312=GB2312 IBM-367=US-ASCII EBCDIC-CP-BE=IBM500"
          + " EBCDIC-CP-DK=IBM277 EBCDIC-CP-NO=IBM277 EBCDIC-CP-FI=IBM278 EBCDIC-CP-IT=IBM280"
          + " EBCDIC-CP-ES=IBM284 CSIBM273=IBM273 CSIBM277=IBM277 CSIBM280=IBM280 CSIBM855=IBM855"
          + " CSIBM918=IBM918 CSIBM1026=IBM1026 CSPC775BALTIC=IBM775 ";

  private XmlDeclaration() {}

  /** Returns whether further bytes could change the answer of {@link #encodingOf}. */
  public static boolean needsMoreBytes(byte[] bytes, int length) {
    String start = start(bytes, length, OPENING.length());
    if (OPENING.startsWith(start) || OPENING_IN_EBCDIC.startsWith(start)) {
      return length < OPENING.length()
          || (length < LONGEST && start(bytes, length, LONGEST).indexOf('>') < 0);
    }
    // EBCDIC's code for the end of a tag is an n in ASCII.
    return start.startsWith(OPENING_IN_EBCDIC)
        && length < LONGEST
        && start(bytes, length, LONGEST).indexOf('n') < 0;
  }

  /**
   * Returns the encoding that a declaration in ASCII or EBCDIC names. Returns null if there is
   * none, or if the declaration itself is not written in it, as happens when an editor converts
   * UTF-16.
   *
   * @throws UnsupportedEncodingException with the name, if Java lacks that encoding
   */
  public static @Nullable Charset encodingOf(byte[] bytes, int length)
      throws UnsupportedEncodingException {
    String start = start(bytes, length, OPENING.length());
    boolean ebcdic = start.startsWith(OPENING_IN_EBCDIC);
    if (!ebcdic && !start.equals(OPENING)) {
      return null;
    }
    Charset family = ebcdic ? named("IBM037") : ISO_8859_1;
    Matcher declaration =
        Pattern.compile("<\\?xml\\s[^>]*?\\bencoding\\s*=\\s*[\"']([A-Za-z][\\w.:-]*)[\"']")
            .matcher(new String(bytes, 0, Math.min(length, LONGEST), family));
    if (!declaration.lookingAt()) {
      return ebcdic ? family : null;
    }
    Charset charset = named(declaration.group(1));
    boolean writtenInIt =
        new String(bytes, 0, declaration.end(), charset).equals(declaration.group());
    return writtenInIt ? charset : ebcdic ? family : null;
  }

  /** Returns the encoding of bytes that are known to be XML, which may also be a wide one. */
  static Charset ofDocument(byte[] document) throws UnsupportedEncodingException {
    String wide = WIDE.get(start(document, document.length, 4));
    return wide != null
        ? named(wide)
        : requireNonNullElse(encodingOf(document, document.length), UTF_8);
  }

  /** Returns whether some bytes start a document in UTF-16, UTF-32 or EBCDIC. */
  public static boolean isAsciiIncompatible(byte[] document) {
    String start = start(document, document.length, 4);
    return WIDE.containsKey(start) || start.equals(OPENING_IN_EBCDIC);
  }

  private static Charset named(String name) throws UnsupportedEncodingException {
    try {
      String key = " " + name.toUpperCase(Locale.ROOT) + "=";
      int at = ALIASES.indexOf(key);
      return Charset.forName(
          at < 0 ? name : ALIASES.substring(at + key.length(), ALIASES.indexOf(' ', at + 1)));
    } catch (IllegalArgumentException e) {
      throw new UnsupportedEncodingException(name);
    }
  }

  private static String start(byte[] bytes, int length, int most) {
    return new String(bytes, 0, Math.min(length, most), ISO_8859_1);
  }
}
