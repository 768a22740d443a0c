package org.filterchain.frontend.globs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An Ant-style glob: {@code ?} and {@code *} match within a name, and {@code **} across folders.
 */
public final class Glob {
  private static final String ANY_FOLDERS = "**";

  private final List<String> segments;
  private final boolean caseSensitive;

  /** A segment without wildcards, which every matching path must contain; or null. */
  private final @Nullable String requiredName;

  /** Parses a pattern. A trailing slash is short for a trailing {@code **} segment. */
  public Glob(String pattern, boolean caseSensitive) {
    String slashed = pattern.replace('\\', '/');
    this.segments = split(slashed.endsWith("/") ? slashed + ANY_FOLDERS : slashed);
    this.caseSensitive = caseSensitive;
    this.requiredName = segments.stream().filter(this::isLiteral).findFirst().orElse(null);
  }

  private boolean isLiteral(String segment) {
    return caseSensitive && segment.indexOf('*') < 0 && segment.indexOf('?') < 0;
  }

  /** Returns the names that a relative path consists of. */
  public static List<String> names(Path relative) {
    return split(relative.toString().replace(relative.getFileSystem().getSeparator(), "/"));
  }

  private static List<String> split(String path) {
    List<String> names = new ArrayList<>(Arrays.asList(path.split("/", -1)));
    names.removeAll(List.of(""));
    return names;
  }

  /** Returns whether a path matches. */
  public boolean matches(List<String> names) {
    if (requiredName != null && !names.contains(requiredName)) {
      return false;
    }
    // Check the last segment first, since that rules out most paths.
    String last = segments.isEmpty() ? ANY_FOLDERS : segments.get(segments.size() - 1);
    if (!last.equals(ANY_FOLDERS)
        && !names.isEmpty()
        && !matchesName(last, names.get(names.size() - 1))) {
      return false;
    }
    return Wildcards.match(
        segments.size(),
        names.size(),
        segment -> segments.get(segment).equals(ANY_FOLDERS),
        (segment, name) -> matchesName(segments.get(segment), names.get(name)));
  }

  /** Returns whether something below a folder could match. */
  public boolean mayMatchBelow(List<String> folder) {
    for (int i = 0; i < folder.size() && i < segments.size(); i++) {
      if (segments.get(i).equals(ANY_FOLDERS)) {
        return true;
      }
      if (!matchesName(segments.get(i), folder.get(i))) {
        return false;
      }
    }
    return segments.size() > folder.size();
  }

  /** Returns whether everything below a folder matches. */
  public boolean matchesAllBelow(List<String> folder) {
    return !segments.isEmpty()
        && segments.get(segments.size() - 1).equals(ANY_FOLDERS)
        && matches(folder);
  }

  private boolean matchesName(String pattern, String name) {
    if (isLiteral(pattern)) {
      return pattern.equals(name);
    }
    return Wildcards.match(
        pattern.length(),
        name.length(),
        at -> pattern.charAt(at) == '*',
        (at, index) -> pattern.charAt(at) == '?' || same(pattern.charAt(at), name.charAt(index)));
  }

  private boolean same(char one, char other) {
    return one == other
        || (!caseSensitive && Character.toUpperCase(one) == Character.toUpperCase(other));
  }
}
