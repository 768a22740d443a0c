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
 * The names of files as text. On Unix a name is any bytes, and Java's strings show each that the
 * locale cannot decode as U+FFFD, which is the name of another file.
 */
public final class FileNames {
  private static final char LOST = 0xFFFD;

  private FileNames() {}

  /** Returns a path for a message: on one line, and relative if it is in the working folder. */
  public static String shown(Path path) {
    return escape(exact(path));
  }

  /** Returns a path as {@link #shown} does, but unescaped, and with stray bytes as in a block. */
  public static String exact(Path path) {
    Path here = path.getFileSystem().getPath("").toAbsolutePath();
    boolean inside = path.startsWith(here) && !path.equals(here);
    Path near = inside ? path.subpath(here.getNameCount(), path.getNameCount()) : path;
    if (isText(near)) {
      return near.toString();
    }
    byte[] bytes = bytes(here.getRoot().resolve(near));
    return Utf8.decode(bytes, near.isAbsolute() ? 0 : 1, bytes.length);
  }

  /** Returns an absolute Unix path as the system knows it. */
  public static byte[] bytes(Path absolute) {
    String text = absolute.toString();
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 0x7F) {
        // Only the URI reveals the bytes.
        String uri = absolute.toUri().getRawPath().replaceAll("(?<=.)/$", "");
        return URLDecoder.decode(uri.replace("+", "%2B"), ISO_8859_1).getBytes(ISO_8859_1);
      }
    }
    return text.getBytes(ISO_8859_1);
  }

  /** Returns the path of a name whose stray bytes are as in a block. */
  public static Path pathOf(String exact) {
    if (exact.codePoints().noneMatch(Utf8::isInvalidByte)) {
      return Path.of(exact);
    }
    // Only a URI can give the bytes.
    String absolute = exact.startsWith("/") ? exact : Path.of("").toAbsolutePath() + "/" + exact;
    return Path.of(
        URI.create(
            "file://"
                + HexFormat.of()
                    .withPrefix("%")
                    .formatHex(Utf8.encode(absolute))
                    .replace("%2f", "/")));
  }

  /** Returns whether a path's string names the same path. */
  public static boolean isText(Path path) {
    String text = path.toString();
    try {
      return text.indexOf(LOST) < 0 || path.getFileSystem().getPath(text).equals(path);
    } catch (InvalidPathException e) {
      return false;
    }
  }

  /** Returns whether a name that was made from a path's string has lost some of its bytes. */
  public static boolean isGarbled(String name, Path origin) {
    return name.indexOf(LOST) >= 0 && !isText(origin);
  }

  /** Returns a text with its control characters and stray bytes as the escapes of C. */
  public static String escape(String text) {
    int plain = 0;
    while (plain < text.length() && text.charAt(plain) >= ' ' && text.charAt(plain) < 0x7F) {
      plain++;
    }
    if (plain == text.length()) {
      return text;
    }
    StringBuilder escaped = new StringBuilder(text.length());
    for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      int c = text.codePointAt(at);
      int named = "\t\n\r".indexOf(c);
      if (named >= 0) {
        escaped.append('\\').append("tnr".charAt(named));
      } else if (Character.isISOControl(c) || Utf8.isInvalidByte(c) || c == 0x2028 || c == 0x2029) {
        for (byte octet : Utf8.encode(Character.toString(c))) {
          escaped.append(String.format("\\%03o", octet & 0xFF));
        }
      } else {
        escaped.appendCodePoint(c);
      }
    }
    return escaped.toString();
  }

  /** Refuses a relative path if Java has garbled the working folder, and would look elsewhere. */
  public static void checkWorkingFolder(Path path) throws FileSystemException {
    if (path.isAbsolute() || System.getProperty("user.dir", "").indexOf(LOST) < 0) {
      return;
    }
    try {
      Path real = Files.readSymbolicLink(path.getFileSystem().getPath("/proc/self/cwd"));
      if (isText(real)) {
        return;
      }
    } catch (IOException e) {
      // Only Linux tells; the other systems allow no such names.
      return;
    }
    throw new FileSystemException(
        path.toString(),
        null,
        "the working folder's name is not valid in the locale's encoding: rename it, or work from"
            + " another");
  }

  /** Returns a path's last name in lower case, and without an ending that marks a template. */
  public static String normalizedName(String path) {
    return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf(File.separatorChar)) + 1)
        .toLowerCase(Locale.ROOT)
        .replaceFirst("(?<=.)\\.(in|tmpl|tpl|template|envsubst|dist|example|sample)$", "");
  }
}
