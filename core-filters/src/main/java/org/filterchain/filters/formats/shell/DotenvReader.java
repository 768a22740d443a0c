package org.filterchain.filters.formats.shell;

import static java.util.Objects.requireNonNullElse;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.filterchain.spi.Format;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Location;

/** Parses a {@code .env} file, without expanding its variables or running its commands. */
public final class DotenvReader {
  private static final Pattern WHITESPACE_AND_COMMENTS = Pattern.compile("(?:\\s++|#[^\n]*+)*+");
  private static final Pattern NAME =
      Pattern.compile("(?:export[ \t]++)?([^\\s=:#'\"]++)[ \t]*+(?:[=:]|(?=\n|\\z))");

  /** Group 1 is text in single quotes, 2 is text in double quotes, and 3 is an escaped quote. */
  private static final Pattern QUOTED_PART =
      Pattern.compile("(?s)'([^']*+)'|\"((?:[^\"\\\\]++|\\\\.)*+)\"|\\\\(')");

  private static final Pattern BACKTICK_QUOTED =
      Pattern.compile("[ \t]*+`([^`]*+)`(?=[ \t]*+(?:#|\n|\\z))");
  private static final Pattern BLANKS_BEFORE_QUOTE = Pattern.compile("[ \t]*+(?=['\"])");
  private static final Pattern END_OF_ENTRY = Pattern.compile("[ \t]*+(?:#[^\n]*+)?(?:\n|\\z)");
  private static final Pattern UNQUOTED_VALUE =
      Pattern.compile("(?:[^ \t\n]++|[ \t]++(?![#\n]|\\z))*+");
  private static final Pattern ESCAPE = Pattern.compile("\\\\([\"\\\\$`nrt\n])");

  private final String text;
  private final String fileName;
  private final Matcher matcher;
  private final Map<String, String> values = new LinkedHashMap<>();

  /** The names whose quoting says that nothing in their values is to be expanded. */
  private final Set<String> literalNames = new HashSet<>();

  private int at;

  private DotenvReader(String text, String fileName) {
    // A lone CR ends a line only in a file without any LF. In other files it may be part of a
    // quoted value.
    int firstLineFeed = text.indexOf('\n');
    this.text = firstLineFeed < 0 ? text.replace('\r', '\n') : text.replace("\r\n", "\n");
    this.fileName = fileName;
    this.matcher = WHITESPACE_AND_COMMENTS.matcher(this.text);
  }

  /** Returns a stateless reader, which parses each text anew. */
  public static Format.ValueReader reader() {
    return new Format.ValueReader() {
      @Override
      public Map<String, String> read(String text, String fileName) {
        return new DotenvReader(text, fileName).readAll().values;
      }

      @Override
      public Set<String> literalNames(String text, String fileName) {
        return new DotenvReader(text, fileName).readAll().literalNames;
      }
    };
  }

  private DotenvReader readAll() {
    while (consume(WHITESPACE_AND_COMMENTS) && at < text.length()) {
      if (!consume(NAME)) {
        throw error("NAME=value is expected here");
      }
      String name = matcher.group(1);
      // A name without a separator refers to the environment's variable, and defines nothing.
      if ("=:".indexOf(text.charAt(at - 1)) >= 0) {
        literalNames.remove(name);
        values.put(name, readValue(name));
      }
    }
    return this;
  }

  private String readValue(String name) {
    if (consume(BACKTICK_QUOTED)) {
      return matcher.group(1);
    }
    if (!consume(BLANKS_BEFORE_QUOTE)) {
      return consume(UNQUOTED_VALUE) ? matcher.group().strip() : "";
    }
    StringBuilder value = new StringBuilder();
    int start = at;
    boolean suppressesExpansion = false;
    boolean hasVariable = false;
    while (consume(QUOTED_PART)) {
      String doubleQuoted = requireNonNullElse(matcher.group(2), "").replace("\\\\", "");
      suppressesExpansion |= matcher.group(1) != null || doubleQuoted.contains("\\$");
      hasVariable |= doubleQuoted.replace("\\$", "").contains("$");
      value.append(
          matcher.group(2) != null
              ? unescape(matcher.group(2))
              : requireNonNullElse(matcher.group(1), "'"));
    }
    if (at == start) {
      throw error("this quote is never closed");
    }
    if (!consume(END_OF_ENTRY)) {
      throw error("text follows the closing quote: put all of the value in quotes");
    }
    if (suppressesExpansion && !hasVariable) {
      literalNames.add(name);
    }
    return value.toString();
  }

  private static String unescape(String quoted) {
    return ESCAPE
        .matcher(quoted)
        .replaceAll(
            escape ->
                switch (escape.group(1)) {
                  case "n" -> "\n";
                  case "r" -> "\r";
                  case "t" -> "\t";
                  case "\n" -> "";
                  default -> Matcher.quoteReplacement(escape.group(1));
                });
  }

  /** Advances past a match at the current offset, and returns whether there was one. */
  private boolean consume(Pattern pattern) {
    boolean found = matcher.usePattern(pattern).region(at, text.length()).lookingAt();
    if (found) {
      at = matcher.end();
    }
    return found;
  }

  private ChainException error(String problem) {
    int line = 1 + (int) text.chars().limit(at).filter(c -> c == '\n').count();
    return new ChainException(new Location(fileName, line, 0), problem);
  }
}
