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

/** Reads a {@code .env} file. No variable in it is expanded, and no command run. */
public final class DotenvReader {
  private static final Pattern SKIPPED = Pattern.compile("(?:\\s++|#[^\n]*+)*+");
  private static final Pattern NAME =
      Pattern.compile("(?:export[ \t]++)?([^\\s=:#'\"]++)[ \t]*+(?:[=:]|(?=\n|\\z))");
  private static final Pattern QUOTED =
      Pattern.compile("(?s)'([^']*+)'|\"((?:[^\"\\\\]++|\\\\.)*+)\"|\\\\(')");
  private static final Pattern BACKTICKS =
      Pattern.compile("[ \t]*+`([^`]*+)`(?=[ \t]*+(?:#|\n|\\z))");
  private static final Pattern BLANKS = Pattern.compile("[ \t]*+(?=['\"])");
  private static final Pattern END = Pattern.compile("[ \t]*+(?:#[^\n]*+)?(?:\n|\\z)");
  private static final Pattern BARE = Pattern.compile("(?:[^ \t\n]++|[ \t]++(?![#\n]|\\z))*+");
  private static final Pattern ESCAPE = Pattern.compile("\\\\([\"\\\\$`nrt\n])");

  private final String text;
  private final String fileName;
  private final Matcher matcher;
  private final Map<String, String> values = new LinkedHashMap<>();
  private final Set<String> literal = new HashSet<>();
  private int at;

  private DotenvReader(String text, String fileName) {
    // A file has one kind of line ending, and within quotes a CR may be meant.
    int feed = text.indexOf('\n');
    this.text = feed < 0 ? text.replace('\r', '\n') : text.replace("\r\n", "\n");
    this.fileName = fileName;
    this.matcher = SKIPPED.matcher(this.text);
  }

  /** Returns the reader of such files. */
  public static Format.ValueReader reader() {
    return new Format.ValueReader() {
      @Override
      public Map<String, String> read(String text, String fileName) {
        return new DotenvReader(text, fileName).readAll().values;
      }

      @Override
      public Set<String> literalNames(String text, String fileName) {
        return new DotenvReader(text, fileName).readAll().literal;
      }
    };
  }

  private DotenvReader readAll() {
    while (takes(SKIPPED) && at < text.length()) {
      if (!takes(NAME)) {
        throw error("NAME=value is expected here");
      }
      String name = matcher.group(1);
      // A name alone asks for the variable of the environment.
      if ("=:".indexOf(text.charAt(at - 1)) >= 0) {
        literal.remove(name);
        values.put(name, value(name));
      }
    }
    return this;
  }

  private String value(String name) {
    if (takes(BACKTICKS)) {
      return matcher.group(1);
    }
    if (!takes(BLANKS)) {
      return takes(BARE) ? matcher.group().strip() : "";
    }
    StringBuilder value = new StringBuilder();
    int start = at;
    boolean protects = false;
    boolean expands = false;
    while (takes(QUOTED)) {
      String inDouble = requireNonNullElse(matcher.group(2), "").replace("\\\\", "");
      protects |= matcher.group(1) != null || inDouble.contains("\\$");
      expands |= inDouble.replace("\\$", "").contains("$");
      value.append(
          matcher.group(2) != null
              ? unescaped(matcher.group(2))
              : requireNonNullElse(matcher.group(1), "'"));
    }
    if (at == start || !takes(END)) {
      throw error(
          at == start
              ? "this quote is never closed"
              : "text follows the closing quote: put all of the value in quotes");
    }
    if (protects && !expands) {
      literal.add(name);
    }
    return value.toString();
  }

  private static String unescaped(String quoted) {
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

  private boolean takes(Pattern pattern) {
    boolean found = matcher.usePattern(pattern).region(at, text.length()).lookingAt();
    at = found ? matcher.end() : at;
    return found;
  }

  private ChainException error(String problem) {
    int line = 1 + (int) text.chars().limit(at).filter(c -> c == '\n').count();
    return new ChainException(new Location(fileName, line, 0), problem);
  }
}
