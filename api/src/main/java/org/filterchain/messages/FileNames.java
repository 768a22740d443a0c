package org.filterchain.messages;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Locale;
import org.filterchain.bytes.Utf8;

/**
 * Converts between paths and strings without losing bytes, and formats paths for messages.
 *
 * <p>On Unix a file name is an arbitrary byte sequence. {@code Path.toString()} replaces each byte
 * that the locale cannot decode with U+FFFD, so the string may name a different file.
 */
public final class FileNames {
  private static final char REPLACEMENT = 0xFFFD;
  private static final char LINE_SEPARATOR = 0x2028;
  private static final char PARAGRAPH_SEPARATOR = 0x2029;

  private FileNames() {}

  /**
   * Formats a path for a message: escaped so that it fits on one line, and relative if it is inside
   * the working folder.
   */
  public static String forMessage(Path path) {
    // A recipe's path does not tell which jar it is in.
    boolean isInJar =
        path.toString().startsWith("/META-INF/")
            && path.getFileSystem().provider().getScheme().equals("jar");
    return escape(isInJar ? path.getFileSystem() + "!" + path.toAbsolutePath() : lossless(path));
  }

  /**
   * Like {@link #forMessage}, but without escaping. Undecodable bytes are represented by
   * surrogates, as described in {@link Utf8}.
   */
  public static String lossless(Path path) {
    Path workingFolder = path.getFileSystem().getPath("").toAbsolutePath();
    boolean inside = path.startsWith(workingFolder) && !path.equals(workingFolder);
    Path shortened =
        inside ? path.subpath(workingFolder.getNameCount(), path.getNameCount()) : path;
    if (isDecodable(shortened)) {
      return shortened.toString();
    }
    byte[] bytes = bytes(workingFolder.getRoot().resolve(shortened));
    return Utf8.decode(bytes, shortened.isAbsolute() ? 0 : 1, bytes.length);
  }

  /** Returns the raw bytes of an absolute Unix path, as a system call would take them. */
  public static byte[] bytes(Path absolute) {
    String text = absolute.toString();
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 0x7F) {
        // The URI is the only public view of a path that has its raw bytes, percent-encoded.
        String uri = absolute.toUri().getRawPath().replaceAll("(?<=.)/$", "");
        return URLDecoder.decode(uri.replace("+", "%2B"), ISO_8859_1).getBytes(ISO_8859_1);
      }
    }
    return text.getBytes(ISO_8859_1);
  }

  /** Reverses {@link #lossless}. */
  public static Path pathOf(String exact) {
    if (exact.codePoints().noneMatch(Utf8::isInvalidByte)) {
      return Path.of(exact);
    }
    // A URI is the only way to create a path from raw bytes.
    String absolute = exact.startsWith("/") ? exact : Path.of("").toAbsolutePath() + "/" + exact;
    return Path.of(
        URI.create(
            "file://"
                + HexFormat.of()
                    .withPrefix("%")
                    .formatHex(Utf8.encode(absolute))
                    .replace("%2f", "/")));
  }

  /** Returns whether a path survives conversion to a string and back. */
  public static boolean isDecodable(Path path) {
    String text = path.toString();
    try {
      return text.indexOf(REPLACEMENT) < 0 || path.getFileSystem().getPath(text).equals(path);
    } catch (InvalidPathException e) {
      return false;
    }
  }

  /**
   * Returns whether {@code name}, which was derived from {@code origin.toString()}, has lost
   * undecodable bytes.
   */
  public static boolean isGarbled(String name, Path origin) {
    return name.indexOf(REPLACEMENT) >= 0 && !isDecodable(origin);
  }

  /** Replaces control characters, line separators and invalid bytes with C-style escapes. */
  public static String escape(String text) {
    int printable = 0;
    while (printable < text.length()
        && text.charAt(printable) >= ' '
        && text.charAt(printable) < 0x7F) {
      printable++;
    }
    if (printable == text.length()) {
      return text;
    }
    StringBuilder escaped = new StringBuilder(text.length());
    for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      int c = text.codePointAt(at);
      int named = "\t\n\r".indexOf(c);
      if (named >= 0) {
        escaped.append('\\').append("tnr".charAt(named));
      } else if (Character.isISOControl(c)
          || Utf8.isInvalidByte(c)
          || c == LINE_SEPARATOR
          || c == PARAGRAPH_SEPARATOR) {
        for (byte octet : Utf8.encode(Character.toString(c))) {
          escaped.append(String.format("\\%03o", octet & 0xFF));
        }
      } else {
        escaped.appendCodePoint(c);
      }
    }
    return escaped.toString();
  }

  /**
   * Rejects a relative path if the JVM could not decode the working folder's name, because it would
   * then resolve the path against a different folder.
   */
  public static void checkWorkingFolder(Path path) throws FileSystemException {
    if (path.isAbsolute() || System.getProperty("user.dir", "").indexOf(REPLACEMENT) < 0) {
      return;
    }
    try {
      Path real = Files.readSymbolicLink(path.getFileSystem().getPath("/proc/self/cwd"));
      if (isDecodable(real)) {
        return;
      }
    } catch (IOException e) {
      // Only Linux has this link. The other systems do not allow undecodable names.
      return;
    }
    throw new FileSystemException(
        path.toString(),
        null,
        "the working folder's name is not valid in the locale's encoding: rename it, or work from"
            + " another");
  }

  /**
   * Returns the name by which a file's format is detected: the last component of its path, in lower
   * case, without a template extension such as {@code .in} or {@code .tmpl}.
   */
  public static String normalizedName(String path) {
    return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf(File.separatorChar)) + 1)
        .toLowerCase(Locale.ROOT)
        .replaceFirst("(?<=.)\\.(in|tmpl|tpl|template|envsubst|dist|example|sample)$", "");
  }
}
