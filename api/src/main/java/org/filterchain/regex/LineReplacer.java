package org.filterchain.regex;

import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Output;
import org.filterchain.text.Rewriter;

/**
 * Replaces a pattern in each line of a block, without splitting the block into lines. It searches
 * for the pattern's literal, and turns to the regex engine only there.
 *
 * <p>If a match starts with the literal and never asks where its text starts or ends, the engine is
 * run on the block itself: as long as it reads nothing but ASCII of one line, it decides just as it
 * would on that line alone. Once it reads more, the rest of the block is done line by line.
 */
final class LineReplacer implements Rewriter {
  private final Searcher searcher;
  private final RequiredLiteral literal;
  private final Replacement replacement;
  private final boolean all;

  /** A slow match is soon left to the searcher, which enforces the real time limit. */
  private final TimedChars chars = new TimedChars(Duration.ofMillis(10));

  private final Matcher matcher;
  private final boolean contextFree;

  // Of the block at hand: how much is written, and where the next search starts.
  private int written;
  private int from;

  LineReplacer(
      Searcher searcher,
      Pattern pattern,
      RequiredLiteral literal,
      Replacement replacement,
      boolean all) {
    this.searcher = searcher;
    this.literal = literal;
    this.replacement = replacement;
    this.all = all;

    this.matcher = pattern.matcher(chars);
    this.contextFree =
        literal.isLeading()
            && PatternAtoms.split(pattern.pattern()).stream()
                .noneMatch(PatternAtoms::looksAtContext);
  }

  @Override
  public int rewrite(Block lines, boolean last, Output out) throws FilterException {
    written = 0;
    from = 0;
    chars.showFenced(lines);
    boolean direct = contextFree;
    boolean stopping = false;
    Block text = lines;
    for (int hit; (hit = literal.indexIn(text, from)) >= 0; ) {
      direct = direct && replaceAt(text, hit, out);
      if (!direct) {
        replaceInLine(text, hit, out);
      }
      if (!stopping && out.isFull()) {
        stopping = true;
        text = text.slice(0, Math.min(text.length(), endOfLine(text, from) + 1));
      }
    }
    out.write(text, written, text.length());
    return text.length();
  }

  /** Returns false, with nothing written, if this place needs the care that a line gets. */
  private boolean replaceAt(Block text, int hit, Output out) throws FilterException {
    try {
      chars.restartClock();
      if (!matcher.region(hit, text.length()).lookingAt()) {
        from = hit + 1;
        return true;
      }
    } catch (TimedChars.Stop | StackOverflowError e) {
      return false;
    }
    out.write(text, written, hit);
    replacement.write(matcher, chars, out);
    written = matcher.end();
    from = all ? written : endOfLine(text, written);
    return true;
  }

  private void replaceInLine(Block text, int hit, Output out) throws FilterException {
    int start = hit;
    while (!contextFree
        && start > 0
        && text.byteAt(start - 1) != '\n'
        && text.byteAt(start - 1) != '\r') {
      start--;
    }
    int end = endOfLine(text, hit);
    Block result = searcher.replace(text.slice(start, end), replacement, all);
    if (result != null) {
      out.write(text, written, start);
      out.write(result);
      written = end;
    }
    from = end;
  }

  private static int endOfLine(Block text, int from) {
    int end = text.indexOfEither('\r', '\n', from);
    return end < 0 ? text.length() : end;
  }
}
