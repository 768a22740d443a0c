package org.filterchain.editing.headers;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * As much of a file's start as has been read. Every look at it goes through {@link #match}, which
 * notices if more input could change the answer. So a live pipe waits no longer than it must.
 */
public final class FileStart {
  /** A regular expression for a line ending. */
  static final String EOL = "(?:\r\n?+|\n)";

  /** A regular expression for the rest of a line, with its ending if it has one. */
  static final String REST = "[^\r\n]*+" + EOL + "?+";

  private static final Pattern LINE = Pattern.compile(REST);
  private static final Pattern LINE_ENDING = Pattern.compile(EOL);

  /** How much of the file the text is. */
  public enum Extent {
    WHOLE_FILE,
    /** Whole lines, and more can be read. */
    SO_FAR,
    /** All that may be buffered. It can end inside a line. */
    UP_TO_LIMIT
  }

  /** Thrown if the text is {@link Extent#SO_FAR} and too short. Try again with more of it. */
  public static final class TooShort extends RuntimeException {
    private static final long serialVersionUID = 1;

    private TooShort() {
      super(null, null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
    }
  }

  final String text;
  private final Extent extent;
  private boolean hitLimit;

  /** Creates the start of a file. */
  public FileStart(String text, Extent extent) {
    this.text = text;
    this.extent = extent;
  }

  /** Returns the end of a pattern's match that starts at an index, or -1 if there is none. */
  int match(Pattern pattern, int at) {
    Matcher matcher = pattern.matcher(text).region(at, text.length());
    boolean found = matcher.lookingAt();
    if (matcher.hitEnd() && extent == Extent.SO_FAR) {
      throw new TooShort();
    }
    hitLimit = matcher.hitEnd() && extent == Extent.UP_TO_LIMIT;
    return found && !hitLimit ? matcher.end() : -1;
  }

  /** Returns whether the latest match has failed for lack of the text beyond the limit. */
  boolean lastMatchHitLimit() {
    return hitLimit;
  }

  /** Returns the end of the line that starts at an index, or -1 if no whole line does. */
  int endOfLine(int at) {
    int end = match(LINE, at);
    return end > at ? end : -1;
  }

  /** Returns the first line ending. */
  Optional<String> lineEnding() {
    Matcher first = LINE_ENDING.matcher(text);
    return first.find() ? Optional.of(first.group()) : Optional.empty();
  }
}
