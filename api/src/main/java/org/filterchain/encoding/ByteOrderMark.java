package org.filterchain.encoding;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * The Unicode byte-order marks (BOMs). The BOM of UTF-32LE starts with that of UTF-16LE, so it must
 * be listed, and therefore tried, first.
 */
public enum ByteOrderMark {
  UTF_8("UTF-8", "\357\273\277"),
  UTF_32LE("UTF-32LE", "\377\376\0\0"),
  UTF_32BE("UTF-32BE", "\0\0\376\377"),
  UTF_16LE("UTF-16LE", "\377\376"),
  UTF_16BE("UTF-16BE", "\376\377");

  private static final ByteOrderMark[] ALL = values();

  private static final int MAX_LENGTH = 4;

  private final String charset;
  private final String octets;

  ByteOrderMark(String charset, String octets) {
    this.charset = charset;
    this.octets = octets;
  }

  /** Returns the encoding that this BOM identifies. */
  public Charset charset() {
    return Charset.forName(charset);
  }

  /** Returns this BOM's bytes. */
  public byte[] bytes() {
    return octets.getBytes(ISO_8859_1);
  }

  /** Returns this BOM's length in bytes. */
  public int length() {
    return octets.length();
  }

  /** Returns the BOM that the first {@code length} bytes start with, or null. */
  public static @Nullable ByteOrderMark detect(byte[] bytes, int length) {
    String start = start(bytes, length);
    for (ByteOrderMark bom : ALL) {
      if (start.startsWith(bom.octets)) {
        return bom;
      }
    }
    return null;
  }

  /** Returns whether further bytes could change the result of {@link #detect}. */
  public static boolean needsMoreBytes(byte[] bytes, int length) {
    String start = start(bytes, length);
    for (ByteOrderMark bom : ALL) {
      if (bom.length() > length && bom.octets.startsWith(start)) {
        return true;
      }
    }
    return false;
  }

  private static String start(byte[] bytes, int length) {
    return new String(bytes, 0, Math.min(length, MAX_LENGTH), ISO_8859_1);
  }

  /**
   * Returns the BOM of a Unicode encoding, in the byte order that the JDK writes; or null for any
   * other encoding.
   */
  public static @Nullable ByteOrderMark of(Charset charset) {
    return switch (charset.name()) {
      case "UTF-8" -> UTF_8;
      case "UTF-16", "UTF-16BE" -> UTF_16BE;
      case "UTF-16LE", "x-UTF-16LE-BOM" -> UTF_16LE;
      case "UTF-32", "UTF-32BE", "X-UTF-32BE-BOM" -> UTF_32BE;
      case "UTF-32LE", "X-UTF-32LE-BOM" -> UTF_32LE;
      default -> null;
    };
  }

  /** Returns whether the JDK's encoder for {@code charset} writes a BOM by itself. */
  public static boolean isImpliedBy(Charset charset) {
    return charset.name().equals("UTF-16") || charset.name().endsWith("-BOM");
  }
}
