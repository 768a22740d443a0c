package org.filterchain.frontend.globs;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/** One line of a {@code .gitignore}. As in git, it is matched with the bytes of names. */
final class GitPattern {
  /** In a name it stands for any bytes; all else there is a set of single ones. */
  private static final BitSet STAR = new BitSet();

  private static final BitSet SLASH = new BitSet();
  private static final List<BitSet> ANY_FOLDERS = List.of(STAR, STAR);
  private static final Map<String, String> CLASSES =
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
  private final List<List<BitSet>> parts = new ArrayList<>();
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
      parts.add(nextPart());
    }
    if (!anyDepth && isAnyFolders(parts.get(parts.size() - 1))) {
      // A final ** takes what is in a folder, and not the folder.
      parts.add(List.of(STAR));
    }
  }

  @SuppressWarnings("ReferenceEquality") // The constants are markers.
  private List<BitSet> nextPart() {
    List<BitSet> part = new ArrayList<>();
    for (BitSet next; (next = nextItem()) != SLASH; ) {
      part.add(next);
    }
    return part.size() > 1 && part.stream().allMatch(item -> item == STAR) ? ANY_FOLDERS : part;
  }

  /** What is malformed becomes the empty set, so that the pattern matches nothing, as in git. */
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
        int plain = c == '\\' ? next() : c;
        if (plain == '/') {
          return SLASH;
        }
        add(set, plain, plain);
      }
    }
    return set;
  }

  private int next() {
    return at < text.length() ? text.charAt(at++) : -1;
  }

  private void readBracket(BitSet set) {
    boolean inverse = text.startsWith("!", at) || text.startsWith("^", at);
    at += inverse ? 1 : 0;
    boolean valid = true;
    do {
      int close = text.startsWith("[:", at) ? text.indexOf(']', at + 2) : -1;
      boolean named = close > at + 2 && text.charAt(close - 1) == ':';
      valid &= named ? readClass(set, close) : readRange(set);
    } while (at < text.length() && text.charAt(at) != ']');
    if (next() < 0 || !valid) {
      set.clear();
    } else if (inverse) {
      set.flip(0, 256);
    }
  }

  private boolean readClass(BitSet set, int close) {
    String ranges = CLASSES.getOrDefault(text.substring(at + 2, close - 1), "");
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

  /** Returns whether a path matches, whose names have one character for each byte. */
  boolean matches(List<String> names, boolean isFolder) {
    List<BitSet> last = parts.get(parts.size() - 1);
    return (isFolder || !foldersOnly)
        && matchesName(last, names.get(names.size() - 1))
        && (anyDepth
            || Wildcards.match(
                parts.size(),
                names.size(),
                part -> isAnyFolders(parts.get(part)),
                (part, name) -> matchesName(parts.get(part), names.get(name))));
  }

  @SuppressWarnings("ReferenceEquality")
  private static boolean isAnyFolders(List<BitSet> part) {
    return part == ANY_FOLDERS;
  }

  @SuppressWarnings("ReferenceEquality")
  private static boolean matchesName(List<BitSet> part, String name) {
    // The last byte rules most names out.
    BitSet end = part.isEmpty() ? SLASH : part.get(part.size() - 1);
    return !name.isEmpty()
        && (end == STAR || end.get(name.charAt(name.length() - 1)))
        && Wildcards.match(
            part.size(),
            name.length(),
            item -> part.get(item) == STAR,
            (item, index) -> part.get(item).get(name.charAt(index)));
  }
}
