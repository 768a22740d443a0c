package org.filterchain.engine.bytes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.UnsupportedEncodingException;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the encoding of an XML document that has no byte-order mark. */
public final class XmlEncoding {
  private static final Pattern DECLARATION =
      Pattern.compile("<\\?xml\\s[^>]*?\\bencoding\\s*=\\s*[\"']([^\"']*)");

  /** The start of a document in each family of encodings that ASCII is no part of. */
  private static final Map<String, String> FAMILIES =
      Map.of(
          "\0\0\0<",
          "UTF-32BE",
          "<\0\0\0",
          "UTF-32LE",
          "\0<\0?",
          "UTF-16BE",
          "<\0?\0",
          "UTF-16LE",
          "Lo\247\224",
          "IBM037");

  /** Names that the JDK's XML parser knows, and the rest of the JDK does not. */
  private static final Map<String, String> ALIASES =
      Map.of(
          "ISO-8859-8-I",
          "ISO-8859-8",
          "KOREAN",
          "EUC-KR",
          "ISO-IR-149",
          "EUC-KR",
          "KS_C_5601-1989",
          "EUC-KR",
          "CSKSC56011987",
          "EUC-KR",
          "CSGB2312",
          "GB2312",
          "IBM-367",
          "US-ASCII");

  private XmlEncoding() {}

  /** Returns whether some bytes start a document in UTF-16, UTF-32 or EBCDIC. */
  public static boolean isUnlikeAscii(byte[] document) {
    return FAMILIES.containsKey(startOf(document));
  }

  private static String startOf(byte[] document) {
    return new String(document, 0, Math.min(document.length, 4), ISO_8859_1);
  }

  /**
   * Returns the encoding that the first bytes and the declaration name; else UTF-8.
   *
   * @throws UnsupportedEncodingException with the name, if there is no such encoding
   */
  public static Charset of(byte[] document) throws UnsupportedEncodingException {
    String start = startOf(document);
    String name = FAMILIES.getOrDefault(start, "UTF-8");
    try {
      Matcher declared =
          DECLARATION.matcher(
              new String(document, 0, Math.min(document.length, 4096), Charset.forName(name)));
      name = start.indexOf('\0') < 0 && declared.lookingAt() ? declared.group(1) : name;
      return Charset.forName(ALIASES.getOrDefault(name.toUpperCase(Locale.ROOT), name));
    } catch (IllegalArgumentException e) {
      throw new UnsupportedEncodingException(name);
    }
  }
}
