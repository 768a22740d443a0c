package org.filterchain.encoding;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.filterchain.bytes.ByteSearch;

/** Detects binary files as git does: by a NUL byte near the start. */
public final class BinaryDetector {
  /** Only this many bytes at the start of a file are searched. */
  private static final int PROBE_LENGTH = 8000;

  private BinaryDetector() {}

  /**
   * Returns whether a file has a NUL near its start, has no BOM, and is not declared to be UTF-16
   * or UTF-32.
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
        && hasNulNearStart(start, 0, length, 0);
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
