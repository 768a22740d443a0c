package org.filterchain.filters.formats.shell;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import org.filterchain.filters.formats.following.Follower;
import org.jspecify.annotations.Nullable;

/** The words of some shell commands, as far as they open a {@code case} or a here-document. */
final class ShellWords {
  private static final String SEPARATORS = " \t\n;&|()<>";
  private static final Set<String> BEFORE_COMMAND =
      Set.of("then do else elif if while until time ! {".split(" "));

  private record Announced(String delimiter, boolean quoted, boolean indented) {}

  private final StringBuilder word = new StringBuilder();
  private final Deque<Announced> announced = new ArrayDeque<>(0);
  private boolean atCommand = true;
  private int cases;

  // The delimiter of a here-document is being read into the word.
  private boolean inDelimiter;
  private boolean quoted;
  private boolean indented;
  private boolean escaped;
  private char quote;

  String current() {
    return word.toString();
  }

  boolean isBetween() {
    return word.isEmpty();
  }

  /** There, a pattern ends with a parenthesis that closes nothing. */
  boolean isInCase() {
    return cases > 0;
  }

  boolean isInDelimiter() {
    return inDelimiter;
  }

  boolean hasOpenApostrophe() {
    return word.chars().filter(c -> c == '\'').count() % 2 == 1;
  }

  void add(char next) {
    Follower.extend(word, next);
  }

  /** Reads a character that is outside all quotes. */
  void step(char next, char previous) {
    if (SEPARATORS.indexOf(next) < 0) {
      add(next);
      return;
    }
    inDelimiter = next == '<' && previous == '<' && word.isEmpty();
    if (atCommand && !word.isEmpty()) {
      String name = current();
      cases += name.equals("case") ? 1 : name.equals("esac") && cases > 0 ? -1 : 0;
      atCommand = BEFORE_COMMAND.contains(name);
    }
    atCommand |= "\n;&|()".indexOf(next) >= 0;
    word.setLength(0);
  }

  /** Takes a character if it belongs to the word after {@code <<}. */
  boolean takesForDelimiter(char next) {
    if (!inDelimiter) {
      return false;
    }
    if (escaped || quote != 0 || "\\'\"".indexOf(next) >= 0) {
      takeQuoted(next);
      return true;
    }
    boolean begun = quoted || !word.isEmpty();
    if (!begun && " \t-<".indexOf(next) >= 0) {
      indented |= next == '-';
      inDelimiter = next != '<';
      return true;
    }
    if (SEPARATORS.indexOf(next) < 0) {
      add(next);
      return true;
    }
    if (announced.size() < 100) {
      announced.add(new Announced(current(), quoted, indented));
    }
    word.setLength(0);
    inDelimiter = false;
    quoted = false;
    indented = false;
    return false;
  }

  private void takeQuoted(char next) {
    quoted = true;
    if (escaped) {
      word.append(quote == '"' && "\\\"$`".indexOf(next) < 0 ? "\\" : "");
      add(next);
      escaped = false;
    } else if (next == '\\' && quote != '\'') {
      escaped = true;
    } else if (quote == 0 || quote == next) {
      quote = quote == 0 ? next : 0;
    } else {
      add(next);
    }
  }

  /** Returns the here-document that starts with the next line; null if none does. */
  @Nullable HereDocument nextDocument(int depth) {
    Announced next = announced.poll();
    return next == null
        ? null
        : new HereDocument(
            next.delimiter(),
            next.indented(),
            next.quoted() ? null : new ShellEscaper(true, depth));
  }
}
