package org.filterchain.encoding;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.filterchain.bytes.ByteSearch;
import org.filterchain.bytes.Utf8;

/**
 * Detects binary files as git does, by a NUL byte near the start. PDFs and compressed data can lack
 * one there, so they get a test of their own.
 */
public final class BinaryDetector {
  /** Only this many bytes at the start of a file are searched. */
  private static final int PROBE_LENGTH = 8000;

  /** How many bytes are tested for compressed data. Each text file pays for this test. */
  private static final int SAMPLE_LENGTH = 512;

  /** One in ten random bytes is a control character that no text has. */
  private static final int MIN_CONTROLS_IN_SAMPLE = 16;

  private static final String TEXT_CONTROLS = "\b\t\n\f\r\13\16\17\32\33";
  private static final String PDF_SIGNATURE = "%PDF-";

  private BinaryDetector() {}

  /**
   * Returns whether a file looks binary near its start, has no BOM, and is not declared to be
   * UTF-16 or UTF-32.
   */
  public static boolean isBinary(Path file, Charset declared) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] start = new byte[PROBE_LENGTH];
      return isBinary(start, in.readNBytes(start, 0, start.length), declared);
    }
  }

  /** Applies the same test to the first {@code length} bytes of a file. */
  public static boolean isBinary(byte[] start, int length, Charset declared) {
    ByteOrderMark declaredBom = ByteOrderMark.of(declared);
    return (declaredBom == null || declaredBom == ByteOrderMark.UTF_8)
        && ByteOrderMark.detect(start, length) == null
        && (hasNulNearStart(start, 0, length, 0)
            || (declared.equals(UTF_8)
                && isPdfOrCompressed(start, Math.min(length, SAMPLE_LENGTH))));
  }

  /** Neither is valid UTF-8: a PDF with binary streams marks itself by such bytes on line 2. */
  private static boolean isPdfOrCompressed(byte[] start, int length) {
    int invalid = Utf8.indexOfInvalid(start, 0, length);
    // The sample may end inside a character.
    if (invalid < 0 || invalid > length - 4) {
      return false;
    }
    String sample = new String(start, 0, length, ISO_8859_1);
    return sample.startsWith(PDF_SIGNATURE)
        || (!XmlDeclaration.isAsciiIncompatible(start)
            && sample.chars().filter(c -> c < ' ' && TEXT_CONTROLS.indexOf(c) < 0).count()
                >= MIN_CONTROLS_IN_SAMPLE);
  }

  /**
   * Returns whether a range contains a NUL that is near the start of its stream.
   *
   * @param streamOffset the number of bytes of the stream that precede the range
   */
  public static boolean hasNulNearStart(byte[] bytes, int from, int end, long streamOffset) {
    return streamOffset < PROBE_LENGTH
        && ByteSearch.indexOf(
                bytes, from, (int) Math.min(end, from + PROBE_LENGTH - streamOffset), 0)
            >= 0;
  }
}
