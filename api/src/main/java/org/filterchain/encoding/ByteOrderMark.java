package org.filterchain.encoding;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** The marks that name an encoding. UTF-32LE's starts with UTF-16LE's, so it is tried first. */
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

  /** Returns the encoding that this mark names. */
  public Charset charset() {
    return Charset.forName(charset);
  }

  /** Returns this mark's bytes. */
  public byte[] bytes() {
    return octets.getBytes(ISO_8859_1);
  }

  /** Returns this mark's length in bytes. */
  public int length() {
    return octets.length();
  }

  /** Returns the mark that the first {@code length} bytes start with. */
  public static @Nullable ByteOrderMark detect(byte[] bytes, int length) {
    String start = start(bytes, length);
    for (ByteOrderMark mark : ALL) {
      if (start.startsWith(mark.octets)) {
        return mark;
      }
    }
    return null;
  }

  /** Returns whether further bytes could change the answer of {@link #at}. */
  public static boolean needsMoreBytes(byte[] bytes, int length) {
    String start = start(bytes, length);
    for (ByteOrderMark mark : ALL) {
      if (mark.length() > length && mark.octets.startsWith(start)) {
        return true;
      }
    }
    return false;
  }

  private static String start(byte[] bytes, int length) {
    return new String(bytes, 0, Math.min(length, MAX_LENGTH), ISO_8859_1);
  }

  /** Returns the mark of a Unicode encoding, with the byte order that the JDK writes it in. */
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

  /** Returns whether the JDK's encoder for {@code charset} writes a mark of its own accord. */
  public static boolean isImpliedBy(Charset charset) {
    return charset.name().equals("UTF-16") || charset.name().endsWith("-BOM");
  }
}
