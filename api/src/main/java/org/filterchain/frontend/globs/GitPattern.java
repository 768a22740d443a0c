package org.filterchain.frontend.globs;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * One pattern of a {@code .gitignore}. As in git, it is matched against the bytes of file names.
 *
 * <p>It is parsed into one segment for each path component. A segment is a list of items, each of
 * which is either {@link #STAR} or the set of bytes that one position matches.
 */
final class GitPattern {
  /** The marker for {@code *}, which matches any number of bytes within a name. */
  private static final BitSet STAR = new BitSet();

  private static final BitSet SLASH = new BitSet();
  private static final List<BitSet> ANY_FOLDERS = List.of(STAR, STAR);

  /** The POSIX character classes, each as pairs of the first and last character of its ranges. */
  private static final Map<String, String> POSIX_CLASSES =
      Map.ofEntries(
          Map.entry("alnum", "09AZaz"),
          Map.entry("alpha", "AZaz"),
          Map.entry("blank", "  \t\t"),
          Map.entry("cntrl", "\0\37\177\177"),
          Map.entry("digit", "09"),
          Map.entry("graph", "!~"),
          Map.entry("lower", "az"),
          Map.entry("print", " ~"),
          Map.entry("punct", "!/:@[`{~"),
          Map.entry("space", "  \t\n\r\r"),
          Map.entry("upper", "AZ"),
          Map.entry("xdigit", "09AFaf"));

  final boolean negated;
  private final boolean foldersOnly;
  private final boolean anyDepth;
  private final boolean ignoreCase;
  private final List<List<BitSet>> segments = new ArrayList<>();
  private final String text;
  private int at;

  /** Parses a line that has one character for each byte, and is neither blank nor a comment. */
  GitPattern(String line, boolean ignoreCase) {
    this.ignoreCase = ignoreCase;
    negated = line.startsWith("!");
    foldersOnly = line.endsWith("/");
    text = line.substring(negated ? 1 : 0, line.length() - (foldersOnly ? 1 : 0));
    anyDepth = !text.contains("/");
    at = text.startsWith("/") ? 1 : 0;
    while (at <= text.length()) {
      segments.add(nextSegment());
    }
    if (!anyDepth && isAnyFolders(segments.get(segments.size() - 1))) {
      // A trailing ** matches everything inside a folder, but not the folder itself.
      segments.add(List.of(STAR));
    }
  }

  @SuppressWarnings("ReferenceEquality") // The markers are compared by identity.
  private List<BitSet> nextSegment() {
    List<BitSet> segment = new ArrayList<>();
    for (BitSet next; (next = nextItem()) != SLASH; ) {
      segment.add(next);
    }
    return segment.size() > 1 && segment.stream().allMatch(item -> item == STAR)
        ? ANY_FOLDERS
        : segment;
  }

  /**
   * Parses the next item. A malformed one becomes the empty set, so that the pattern matches
   * nothing, as in git.
   */
  private BitSet nextItem() {
    int c = at < text.length() ? text.charAt(at) : '/';
    at++;
    BitSet set = new BitSet(256);
    switch (c) {
      case '*' -> {
        return STAR;
      }
      case '?' -> set.set(0, 256);
      case '[' -> readBracket(set);
      default -> {
        int literal = c == '\\' ? next() : c;
        if (literal == '/') {
          return SLASH;
        }
        add(set, literal, literal);
      }
    }
    return set;
  }

  private int next() {
    return at < text.length() ? text.charAt(at++) : -1;
  }

  private void readBracket(BitSet set) {
    boolean inverse = text.startsWith("!", at) || text.startsWith("^", at);
    if (inverse) {
      at++;
    }
    boolean valid = true;
    do {
      int close = text.startsWith("[:", at) ? text.indexOf(']', at + 2) : -1;
      boolean named = close > at + 2 && text.charAt(close - 1) == ':';
      valid &= named ? readPosixClass(set, close) : readRange(set);
    } while (at < text.length() && text.charAt(at) != ']');
    if (next() < 0 || !valid) {
      set.clear();
    } else if (inverse) {
      set.flip(0, 256);
    }
  }

  private boolean readPosixClass(BitSet set, int close) {
    String ranges = POSIX_CLASSES.getOrDefault(text.substring(at + 2, close - 1), "");
    at = close + 1;
    for (int i = 0; i < ranges.length(); i += 2) {
      add(set, ranges.charAt(i), ranges.charAt(i + 1));
    }
    return !ranges.isEmpty();
  }

  private boolean readRange(BitSet set) {
    int first = nextUnescaped();
    add(set, first, first);
    if (text.startsWith("-", at) && !text.startsWith("-]", at)) {
      at++;
      add(set, first, nextUnescaped());
    }
    return first >= 0;
  }

  private int nextUnescaped() {
    int c = next();
    return c == '\\' ? next() : c;
  }

  private void add(BitSet set, int first, int last) {
    for (int c = Math.max(first, 0); c <= last; c++) {
      set.set(c);
      if (ignoreCase && c < 0x80 && Character.isLetter(c)) {
        set.set(c ^ ('a' - 'A'));
      }
    }
  }

  /** Returns whether a path matches. Its names must have one character for each byte. */
  boolean matches(List<String> names, boolean isFolder) {
    List<BitSet> last = segments.get(segments.size() - 1);
    return (isFolder || !foldersOnly)
        && matchesName(last, names.get(names.size() - 1))
        && (anyDepth
            || Wildcards.match(
                segments.size(),
                names.size(),
                segment -> isAnyFolders(segments.get(segment)),
                (segment, name) -> matchesName(segments.get(segment), names.get(name))));
  }

  @SuppressWarnings("ReferenceEquality")
  private static boolean isAnyFolders(List<BitSet> segment) {
    return segment == ANY_FOLDERS;
  }

  @SuppressWarnings("ReferenceEquality")
  private static boolean matchesName(List<BitSet> segment, String name) {
    // Check the last byte first, since that rules out most names.
    BitSet end = segment.isEmpty() ? SLASH : segment.get(segment.size() - 1);
    return !name.isEmpty()
        && (end == STAR || end.get(name.charAt(name.length() - 1)))
        && Wildcards.match(
            segment.size(),
            name.length(),
            item -> segment.get(item) == STAR,
            (item, index) -> segment.get(item).get(name.charAt(index)));
  }
}
