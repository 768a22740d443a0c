package org.filterchain.regex;

import java.util.regex.Pattern;
import org.filterchain.text.FilterException;
import org.filterchain.text.StreamContext;

/**
 * An immutable regular expression in the syntax of {@link Pattern}, as Ant uses it: only LF ends a
 * line for {@code .}, {@code ^} and {@code $}.
 */
public final class Regex {
  /** Escapes and flags with which a pattern written in ASCII speaks of other characters. */
  private static final Pattern BEYOND_ASCII =
      Pattern.compile(
          "\\\\(?:[pP](?!\\{(?:ASCII|Alnum|Alpha|Blank|Cntrl|Digit|Graph|Lower|Print|Punct|Space"
              + "|Upper|XDigit)\\})|[NX]|u(?!00[0-7])|x(?![0-7]|\\{0*[0-7]?\\p{XDigit}\\})"
              + "|0[23][0-7]{2})|\\(\\?[a-z]*[uU]");

  private final Pattern pattern;
  private final RequiredLiteral literal;
  private final boolean needsUtf8;

  private Regex(Pattern pattern, int flags) {
    this.pattern = pattern;
    this.literal = RequiredLiteral.of(pattern.pattern(), flags);
    this.needsUtf8 = BEYOND_ASCII.matcher(pattern.pattern().replace("\\\\", "")).find();
  }

  /**
   * Compiles a pattern.
   *
   * @param flags those of {@link Pattern}
   * @throws java.util.regex.PatternSyntaxException if the pattern is malformed
   */
  public static Regex compile(String pattern, int flags) {
    return new Regex(Pattern.compile(pattern, flags | Pattern.UNIX_LINES), flags);
  }

  /**
   * Parses a replacement in Ant's syntax, where {@code \1} is a group and {@code $} is itself.
   *
   * @throws IllegalArgumentException if it is malformed, or names a group that this pattern lacks
   */
  public Replacement replacement(String template) {
    return new Replacement(template, pattern);
  }

  /** Returns a searcher for one stream. */
  public Searcher open(StreamContext context) throws FilterException {
    if (needsUtf8) {
      context.requireUtf8();
    }
    return new Searcher(pattern, literal, context);
  }

  /** Returns the pattern's text. */
  @Override
  public String toString() {
    return pattern.pattern();
  }
}
