package org.filterchain.filters.formats.shell;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import org.filterchain.filters.formats.lexing.LexingEscaper;
import org.jspecify.annotations.Nullable;

/**
 * Splits shell commands into words, as far as {@link ShellEscaper} needs: it keeps the current
 * word, counts open {@code case} statements, and reads the delimiters of here-documents.
 */
final class ShellWordLexer {
  private static final String SEPARATORS = " \t\n;&|()<>";
  private static final Set<String> KEYWORDS_BEFORE_COMMAND =
      Set.of("then do else elif if while until time ! {".split(" "));
  private static final int MAX_PENDING_HERE_DOCUMENTS = 100;
  private static final char NO_QUOTE = 0;

  /** A here-document whose operator has been read, and whose body starts on a later line. */
  private record PendingHereDocument(String delimiter, boolean quoted, boolean stripsTabs) {}

  private final StringBuilder word = new StringBuilder();
  private final Deque<PendingHereDocument> pendingHereDocuments = new ArrayDeque<>(0);

  /** Whether the current word is the first of a command, and so may be a keyword. */
  private boolean atCommandStart = true;

  private int openCaseStatements;

  // These describe the delimiter of a here-document, while it is being read into the word.
  private boolean inDelimiter;
  private boolean delimiterIsQuoted;
  private boolean stripsTabs;
  private boolean afterBackslash;
  private char openQuote = NO_QUOTE;

  String currentWord() {
    return word.toString();
  }

  boolean isBetweenWords() {
    return word.isEmpty();
  }

  /** Returns whether a text starts with the end of a word, or is empty. */
  static boolean endsWord(String text) {
    return text.isBlank() || LexingEscaper.startsWithAny(text, SEPARATORS);
  }

  /** In a {@code case} statement, each pattern ends with a parenthesis that closes nothing. */
  boolean isInCaseStatement() {
    return openCaseStatements > 0;
  }

  boolean isInDelimiter() {
    return inDelimiter;
  }

  boolean hasUnclosedSingleQuote() {
    return word.chars().filter(c -> c == '\'').count() % 2 == 1;
  }

  void appendToWord(char next) {
    LexingEscaper.appendBounded(word, next);
  }

  /** Lexes a byte that is outside all quotes. */
  void step(char next, char previous) {
    if (SEPARATORS.indexOf(next) < 0) {
      appendToWord(next);
      return;
    }
    inDelimiter = next == '<' && previous == '<' && word.isEmpty();
    if (atCommandStart && !word.isEmpty()) {
      String name = currentWord();
      if (name.equals("case")) {
        openCaseStatements++;
      } else if (name.equals("esac") && openCaseStatements > 0) {
        openCaseStatements--;
      }
      atCommandStart = KEYWORDS_BEFORE_COMMAND.contains(name);
    }
    atCommandStart |= "\n;&|()".indexOf(next) >= 0;
    word.setLength(0);
  }

  /** Consumes a byte if it belongs to the word after {@code <<}, and returns whether it did. */
  boolean consumeIfInDelimiter(char next) {
    if (!inDelimiter) {
      return false;
    }
    if (afterBackslash || openQuote != NO_QUOTE || "\\'\"".indexOf(next) >= 0) {
      stepInQuotedDelimiter(next);
      return true;
    }
    boolean hasStarted = delimiterIsQuoted || !word.isEmpty();
    if (!hasStarted && " \t-<".indexOf(next) >= 0) {
      stripsTabs |= next == '-';
      // A third < makes the operator a here-string, which has no delimiter.
      inDelimiter = next != '<';
      return true;
    }
    if (SEPARATORS.indexOf(next) < 0) {
      appendToWord(next);
      return true;
    }
    if (pendingHereDocuments.size() < MAX_PENDING_HERE_DOCUMENTS) {
      pendingHereDocuments.add(
          new PendingHereDocument(currentWord(), delimiterIsQuoted, stripsTabs));
    }
    word.setLength(0);
    inDelimiter = false;
    delimiterIsQuoted = false;
    stripsTabs = false;
    return false;
  }

  private void stepInQuotedDelimiter(char next) {
    delimiterIsQuoted = true;
    if (afterBackslash) {
      // In double quotes, a backslash stays unless it escapes one of these four characters.
      if (openQuote == '"' && "\\\"$`".indexOf(next) < 0) {
        word.append('\\');
      }
      appendToWord(next);
      afterBackslash = false;
    } else if (next == '\\' && openQuote != '\'') {
      afterBackslash = true;
    } else if (openQuote == NO_QUOTE) {
      openQuote = next;
    } else if (openQuote == next) {
      openQuote = NO_QUOTE;
    } else {
      appendToWord(next);
    }
  }

  /** Removes and returns the next here-document whose body is due, or null if there is none. */
  @Nullable HereDocument pollHereDocument(int sectionDepth) {
    PendingHereDocument next = pendingHereDocuments.poll();
    if (next == null) {
      return null;
    }
    return new HereDocument(
        next.delimiter(),
        next.stripsTabs(),
        next.quoted() ? null : ShellEscaper.forHereDocument(sectionDepth));
  }
}
