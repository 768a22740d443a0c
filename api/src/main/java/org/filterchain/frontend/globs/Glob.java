package org.filterchain.frontend.globs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** One of Ant's path patterns: {@code ?} and {@code *} within a name, {@code **} across folders. */
public final class Glob {
  private static final String ANY_FOLDERS = "**";

  private final List<String> parts;
  private final boolean caseSensitive;

  /** Parses a pattern. A final slash stands for all that lies below. */
  public Glob(String pattern, boolean caseSensitive) {
    String slashed = pattern.replace('\\', '/');
    this.parts = split(slashed.endsWith("/") ? slashed + ANY_FOLDERS : slashed);
    this.caseSensitive = caseSensitive;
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
    // Most patterns end in a name, which rules most paths out at once.
    String last = parts.isEmpty() ? ANY_FOLDERS : parts.get(parts.size() - 1);
    if (!last.equals(ANY_FOLDERS)
        && !names.isEmpty()
        && !matchesName(last, names.get(names.size() - 1))) {
      return false;
    }
    return match(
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
    if (caseSensitive && pattern.indexOf('*') < 0 && pattern.indexOf('?') < 0) {
      return pattern.equals(name);
    }
    return match(
        pattern.length(),
        name.length(),
        at -> pattern.charAt(at) == '*',
        (at, index) -> pattern.charAt(at) == '?' || same(pattern.charAt(at), name.charAt(index)));
  }

  private boolean same(char one, char other) {
    return one == other
        || (!caseSensitive && Character.toUpperCase(one) == Character.toUpperCase(other));
  }

  private interface Fits {
    boolean test(int patternIndex, int itemIndex);
  }

  /** Matches items against wildcards. Only the latest star is retried, so it never explodes. */
  private static boolean match(int patternLength, int length, IntPredicate isStar, Fits fits) {
    int at = 0;
    int item = 0;
    int star = -1;
    int starItem = 0;
    while (item < length) {
      if (at < patternLength && isStar.test(at)) {
        star = at++;
        starItem = item;
      } else if (at < patternLength && fits.test(at, item)) {
        at++;
        item++;
      } else if (star >= 0) {
        at = star + 1;
        item = ++starItem;
      } else {
        return false;
      }
    }
    while (at < patternLength && isStar.test(at)) {
      at++;
    }
    return at == patternLength;
  }
}
