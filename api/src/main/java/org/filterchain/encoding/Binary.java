package org.filterchain.encoding;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.filterchain.bytes.ByteSearch;

/** Tells binary content from text as git does: by a NUL near the start. */
public final class Binary {
  /** How far into a file a NUL makes it binary. */
  private static final int PROBED = 8000;

  private Binary() {}

  /** Returns whether a file has such a NUL, and neither a mark nor a wide encoding. */
  public static boolean isBinary(Path file, Charset declared) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] start = new byte[PROBED];
      return isBinary(start, in.readNBytes(start, 0, start.length), declared);
    }
  }

  /** Returns the same of the first bytes of an array. */
  public static boolean isBinary(byte[] start, int length, Charset declared) {
    ByteOrderMark unicode = ByteOrderMark.of(declared);
    return (unicode == null || unicode == ByteOrderMark.UTF_8)
        && ByteOrderMark.detect(start, length) == null
        && hasNulNearStart(start, 0, length, 0);
  }

  /** Returns whether a range has such a NUL, given how many bytes of its input came before it. */
  public static boolean hasNulNearStart(byte[] bytes, int from, int end, long before) {
    return before < PROBED
        && ByteSearch.indexOf(bytes, from, (int) Math.min(end, from + PROBED - before), 0) >= 0;
  }
}
