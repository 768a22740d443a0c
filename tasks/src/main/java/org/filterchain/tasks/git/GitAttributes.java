package org.filterchain.tasks.git;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.filterchain.frontend.globs.GitPatterns;

/**
 * The content of one attributes file.
 *
 * @param macros what each {@code [attr]} line defines, by name
 */
record GitAttributes(List<Line> lines, Map<String, List<Setting>> macros) {
  private static final String MACRO = "[attr]";
  private static final Pattern QUOTED = Pattern.compile("\"((?:[^\"\\\\]|\\\\.)*+)\"");
  private static final Pattern ESCAPE = Pattern.compile("\\\\([0-3][0-7][0-7]|.)");

  /** Git skips a longer line. */
  private static final int MAX_LINE_LENGTH = 2047;

  enum State {
    SET,
    UNSET,
    /** Unspecified again by {@code !name}, or set to a value. */
    OTHER
  }

  record Setting(String name, State state) {}

  record Line(GitPatterns pattern, List<Setting> settings) {}

  static GitAttributes parse(byte[] content, boolean ignoreCase) {
    GitAttributes parsed = new GitAttributes(new ArrayList<>(), new HashMap<>());
    for (String line : GitPatterns.linesOf(content)) {
      String trimmed = line.trim();
      if (!trimmed.isEmpty() && !trimmed.startsWith("#") && line.length() <= MAX_LINE_LENGTH) {
        parsed.add(trimmed, ignoreCase);
      }
    }
    return parsed;
  }

  private void add(String line, boolean ignoreCase) {
    Matcher quoted = QUOTED.matcher(line);
    boolean isQuoted = quoted.lookingAt();
    String[] words = line.substring(isQuoted ? quoted.end() - 1 : 0).split("[ \t\r]+", -1);
    String pattern = isQuoted ? unquoted(quoted.group(1)) : words[0];
    List<Setting> settings = Stream.of(words).skip(1).map(GitAttributes::setting).toList();
    if (pattern.startsWith(MACRO) && pattern.length() > MACRO.length()) {
      macros.put(pattern.substring(MACRO.length()), settings);
    } else if (!pattern.isEmpty() && !pattern.startsWith("!")) {
      lines.add(new Line(GitPatterns.ofBytes(pattern, ignoreCase), settings));
    }
  }

  private static Setting setting(String word) {
    boolean hasSign = word.startsWith("-") || word.startsWith("!");
    int equals = word.indexOf('=');
    String name = word.substring(hasSign ? 1 : 0, equals < 0 ? word.length() : equals);
    if (word.startsWith("-")) {
      return new Setting(name, State.UNSET);
    }
    return new Setting(name, hasSign || equals >= 0 ? State.OTHER : State.SET);
  }

  private static String unquoted(String text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(
            escape -> {
              String body = escape.group(1);
              int named = "abfnrtv".indexOf(body);
              char plain = named < 0 ? body.charAt(0) : "\7\b\f\n\r\t\13".charAt(named);
              char c = body.length() > 1 ? (char) Integer.parseInt(body, 8) : plain;
              return Matcher.quoteReplacement(String.valueOf(c));
            });
  }
}
