package org.filterchain.frontend.globs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.filterchain.bytes.Utf8;

/** A list of gitignore patterns, in which the last one that matches a path decides. */
public final class GitPatterns {
  private static final String UTF_8_BOM = "\357\273\277";

  private final List<GitPattern> patterns = new ArrayList<>();

  private GitPatterns() {}

  /** Reads the content of a {@code .gitignore}. */
  public static GitPatterns ofFile(byte[] content, boolean ignoreCase) {
    GitPatterns read = new GitPatterns();
    for (String line : linesOf(content)) {
      String pattern =
          withoutTrailingSpaces(line.endsWith("\r") ? line.substring(0, line.length() - 1) : line);
      if (!pattern.isEmpty() && !pattern.startsWith("#")) {
        read.patterns.add(new GitPattern(pattern, ignoreCase));
      }
    }
    return read;
  }

  /** Returns the lines of a file of patterns, less its BOM, with a character for each byte. */
  public static List<String> linesOf(byte[] content) {
    String text = new String(content, ISO_8859_1);
    return List.of(
        text.substring(text.startsWith(UTF_8_BOM) ? UTF_8_BOM.length() : 0).split("\n", -1));
  }

  /**
   * Parses patterns as git does on its command line, where there are no comments, and trailing
   * spaces count.
   */
  public static GitPatterns of(List<String> written, boolean ignoreCase) {
    GitPatterns given = new GitPatterns();
    written.forEach(pattern -> given.patterns.add(new GitPattern(bytesOf(pattern), ignoreCase)));
    return given;
  }

  /** Parses one pattern that has a character for each byte. */
  public static GitPatterns ofBytes(String pattern, boolean ignoreCase) {
    GitPatterns given = new GitPatterns();
    given.patterns.add(new GitPattern(pattern, ignoreCase));
    return given;
  }

  private static String withoutTrailingSpaces(String line) {
    int end = 0;
    for (int at = 0; at < line.length(); at++) {
      if (line.charAt(at) != ' ') {
        if (line.charAt(at) == '\\') {
          at++;
        }
        end = Math.min(at + 1, line.length());
      }
    }
    return line.substring(0, end);
  }

  /** Returns a name in the form that patterns are matched with: a character for each byte. */
  public static String bytesOf(String name) {
    return new String(Utf8.encode(name), ISO_8859_1);
  }

  /**
   * Returns true if the last pattern that matches a path is a normal one, false if it is negated
   * with {@code !}, and empty if none matches. The path's parent folders are not tested.
   *
   * @param names the path's components, each converted with {@link #bytesOf}
   */
  public Optional<Boolean> lastMatch(List<String> names, boolean isFolder) {
    for (int i = patterns.size() - 1; i >= 0; i--) {
      if (patterns.get(i).matches(names, isFolder)) {
        return Optional.of(!patterns.get(i).negated);
      }
    }
    return Optional.empty();
  }
}
