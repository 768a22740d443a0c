package org.filterchain.frontend.globs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One of Ant's path patterns: {@code ?} and {@code *} within a name, {@code **} across folders. */
public final class Glob {
  private static final String ANY_FOLDERS = "**";

  private final List<String> parts;
  private final boolean caseSensitive;

  /** A name that each matching path has, if there is one. */
  private final @Nullable String required;

  /** Parses a pattern. A final slash stands for all that lies below. */
  public Glob(String pattern, boolean caseSensitive) {
    String slashed = pattern.replace('\\', '/');
    this.parts = split(slashed.endsWith("/") ? slashed + ANY_FOLDERS : slashed);
    this.caseSensitive = caseSensitive;
    this.required = parts.stream().filter(this::isPlain).findFirst().orElse(null);
  }

  private boolean isPlain(String part) {
    return caseSensitive && part.indexOf('*') < 0 && part.indexOf('?') < 0;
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
    if (required != null && !names.contains(required)) {
      return false;
    }
    // Most patterns end in a name, which rules most paths out at once.
    String last = parts.isEmpty() ? ANY_FOLDERS : parts.get(parts.size() - 1);
    if (!last.equals(ANY_FOLDERS)
        && !names.isEmpty()
        && !matchesName(last, names.get(names.size() - 1))) {
      return false;
    }
    return Wildcards.match(
        parts.size(),
        names.size(),
        part -> parts.get(part).equals(ANY_FOLDERS),
        (part, name) -> matchesName(parts.get(part), names.get(name)));
  }

  /** Returns whether something below a folder could match. */
  public boolean mayMatchBelow(List<String> folder) {
    for (int i = 0; i < folder.size() && i < parts.size(); i++) {
      if (parts.get(i).equals(ANY_FOLDERS)) {
        return true;
      }
      if (!matchesName(parts.get(i), folder.get(i))) {
        return false;
      }
    }
    return parts.size() > folder.size();
  }

  /** Returns whether everything below a folder matches. */
  public boolean matchesAllBelow(List<String> folder) {
    return !parts.isEmpty() && parts.get(parts.size() - 1).equals(ANY_FOLDERS) && matches(folder);
  }

  private boolean matchesName(String pattern, String name) {
    if (isPlain(pattern)) {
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
