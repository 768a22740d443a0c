package org.filterchain.filters.formats.lexing;

import java.util.Deque;
import java.util.Optional;
import java.util.regex.Pattern;
import org.filterchain.spi.Format;
import org.filterchain.spi.TemplateEscaper;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Output;

/**
 * An escaper that is also a lexer for its format. It lexes the template byte by byte, so its state
 * says whether a placeholder is in a string, a comment and so on, and it escapes each value for
 * that state. It lexes the escaped values too, because they affect how the text after them is read.
 *
 * <p>Each byte of UTF-8 arrives as one {@code char}. A value that has no safe form is refused with
 * an {@link IllegalArgumentException}, whose message continues the words "the value of NAME".
 *
 * <p>It never holds text back, and so serves as either kind of escaper.
 */
public abstract class LexingEscaper implements Format.Escaper, TemplateEscaper {
  /** ASCII words joined by single dots or dashes, which no format treats as special characters. */
  private static final Pattern HARMLESS = Pattern.compile("\\w++([.-]\\w++)*+");

  private static final int MAX_NESTING = 1000;
  private static final int MAX_WORD_LENGTH = 256;

  /** A ring buffer of the latest bytes. Its length must be a power of two. */
  private final char[] recentBytes = new char[16];

  private int byteCount;

  /** Whether the current line has had only blanks so far. */
  private boolean lineIsBlank = true;

  /** Set by a subclass to send the next byte to {@link #stepEscaped} instead of {@link #step}. */
  protected boolean afterBackslash;

  /**
   * Set when the template has syntax that the lexer cannot read with certainty. Lexing then stops,
   * and only {@linkplain #isHarmless harmless} values are accepted in the rest of the file.
   */
  protected boolean sawUnsupportedSyntax;

  /** Advances the lexer by one byte. {@link #previous} still returns the byte before it. */
  protected abstract void step(char next);

  /** Returns a value escaped for the current lexer state, or refuses it. */
  protected abstract String escapeInCurrentState(String value, String restOfLine);

  /** Returns whether the current lexer state is inside a comment. */
  protected boolean isInCommentState() {
    return false;
  }

  @Override
  public final boolean isInComment() {
    return !sawUnsupportedSyntax && isInCommentState();
  }

  @Override
  public final void follow(Block text) {
    for (int at = 0; at < text.length(); at++) {
      feed((char) (text.byteAt(at) & 0xFF));
    }
  }

  /** Gives the lexer one byte. */
  public final void feed(char next) {
    if (afterBackslash) {
      afterBackslash = false;
      stepEscaped(next);
    } else if (!sawUnsupportedSyntax) {
      step(next);
    }
    recentBytes[byteCount++ & (recentBytes.length - 1)] = next;
    lineIsBlank = next == '\n' || (lineIsBlank && (next == ' ' || next == '\t'));
  }

  /** Advances the lexer by a byte that a backslash escapes. */
  protected void stepEscaped(char next) {}

  @Override
  public final String escape(String value, Block following) {
    String escaped = escapeWithoutFeeding(value, following.toString());
    follow(Block.of(escaped));
    return escaped;
  }

  @Override
  public final void text(Block text, Output out) throws FilterException {
    follow(text);
    out.write(text);
  }

  @Override
  public final void value(Insertion insertion, Output out) throws FilterException {
    text(Block.of(escapeWithoutFeeding(insertion)), out);
  }

  @Override
  public final void finish(Output out) {
    finish();
  }

  /**
   * Like {@link #escapeWithoutFeeding(String, String)}, and reports a value that is more than text.
   */
  public String escapeWithoutFeeding(Insertion insertion) throws FilterException {
    String value = insertion.value();
    String restOfLine = insertion.following().toString();
    boolean isFragment =
        lineIsBlank
            && restOfLine.isBlank()
            && insertion.mayBeStructure()
            && Structure.looksLikeLines(value);
    String escaped;
    try {
      escaped = escapeWithoutFeeding(value, restOfLine);
    } catch (IllegalArgumentException e) {
      if (isFragment) {
        throw Structure.refusal(insertion, Structure.LINES);
      }
      throw e;
    }
    if (isFragment && !escaped.equals(value)) {
      Structure.warnOfString(insertion, Structure.LINES);
    } else if (insertion.mayBeStructure()) {
      structureLostIn(escaped, value, restOfLine)
          .ifPresent(kind -> Structure.warnOfString(insertion, kind));
    }
    return escaped;
  }

  /** Returns the kind of {@link Structure} that a value may be, if escaping makes it a string. */
  protected Optional<String> structureLostIn(String escaped, String value, String restOfLine) {
    return Optional.empty();
  }

  /** Returns the escaped value, and leaves it to the caller to feed the result to this lexer. */
  public final String escapeWithoutFeeding(String value, String restOfLine) {
    if (afterBackslash) {
      return escapeAfterBackslash(value, restOfLine);
    }
    return sawUnsupportedSyntax
        ? requireHarmless(
            value, "after syntax that the escaper cannot parse: simplify the text before it")
        : escapeInCurrentState(value, restOfLine);
  }

  /** Handles a value whose first character the template's own backslash would escape. */
  protected String escapeAfterBackslash(String value, String restOfLine) {
    throw new IllegalArgumentException("cannot follow a backslash: remove that, or double it");
  }

  /** Returns the latest byte, or a line feed at the start of the text. */
  protected final char previous() {
    return byteCount == 0 ? '\n' : recentBytes[(byteCount - 1) & (recentBytes.length - 1)];
  }

  /**
   * Returns whether the text so far ends with a suffix, ignoring case.
   *
   * @param suffix lower-case ASCII, no longer than the 16 bytes that are remembered
   */
  protected final boolean endsWith(String suffix) {
    for (int i = 1; i <= suffix.length(); i++) {
      if (Character.toLowerCase(recentBytes[(byteCount - i) & (recentBytes.length - 1)])
          != suffix.charAt(suffix.length() - i)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns whether writing a value here would produce a delimiter, either within the value or
   * together with the text before or after it.
   */
  protected final boolean wouldForm(String delimiter, String value, String restOfLine) {
    String joined = value + restOfLine;
    for (int split = 1; split < delimiter.length(); split++) {
      if (endsWith(delimiter.substring(0, split))
          && joined.startsWith(delimiter.substring(split))) {
        return true;
      }
    }
    int at = joined.indexOf(delimiter);
    return at >= 0 && at < value.length();
  }

  /** Pushes an open construct. To bound memory, very deep nesting counts as unsupported syntax. */
  protected final <T> void pushBounded(Deque<T> stack, T opened) {
    sawUnsupportedSyntax |= stack.size() == MAX_NESTING;
    stack.push(opened);
  }

  /** Appends a byte to a word. To bound memory, only the start of a very long word is kept. */
  public static void appendBounded(StringBuilder word, char next) {
    if (word.length() < MAX_WORD_LENGTH) {
      word.append(next);
    }
  }

  /** Returns whether a value is so plain that it can go unescaped into any lexer state. */
  public static boolean isHarmless(String value) {
    return HARMLESS.matcher(value).matches();
  }

  public static boolean startsWithAny(String text, String characters) {
    return !text.isEmpty() && characters.indexOf(text.charAt(0)) >= 0;
  }

  public static boolean containsAny(String text, String characters) {
    return text.chars().anyMatch(c -> characters.indexOf(c) >= 0);
  }

  /** Refuses the latest value if a condition holds. */
  public static void refuseIf(boolean condition, String problem) {
    if (condition) {
      throw new IllegalArgumentException(problem);
    }
  }

  /** Returns a value unchanged if it is safe as it is, and otherwise refuses it. */
  public static String verbatimIf(boolean safe, String value, String problem) {
    refuseIf(!safe, problem);
    return value;
  }

  /**
   * Returns a {@linkplain #isHarmless harmless} value unchanged, and refuses any other.
   *
   * @param whereAndRemedy the rest of a message that starts with "cannot stand"
   */
  public static String requireHarmless(String value, String whereAndRemedy) {
    return verbatimIf(isHarmless(value), value, "cannot stand " + whereAndRemedy);
  }

  /** Returns a value unchanged for use in a comment, or refuses it if it would end the comment. */
  public static String inComment(String value, boolean endsComment) {
    return verbatimIf(!endsComment, value, "would end the comment that it stands in: move it");
  }
}
