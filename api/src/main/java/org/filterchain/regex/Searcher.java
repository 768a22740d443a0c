package org.filterchain.regex;

import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.filterchain.syntax.Remedy;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Output;
import org.filterchain.text.Rewriter;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/** Finds and replaces one {@link Regex} in the blocks of one stream. Not thread-safe. */
public final class Searcher {
  /** The JVM needs about twice as much again to unwind a stack that has overflowed. */
  private static final long DEEP_STACK = Math.min(1L << 28, Runtime.getRuntime().maxMemory() / 8);

  private final Pattern pattern;
  private final RequiredLiteral literal;
  private final StreamContext context;
  private final TimedChars chars;
  private final Output out;
  private Matcher matcher;
  private boolean flattened;
  private int firstCandidate;

  Searcher(Pattern pattern, RequiredLiteral literal, StreamContext context) {
    this.pattern = pattern;
    this.literal = literal;
    this.context = context;
    this.chars = new TimedChars(context.regexTimeout());
    this.out = new Output(context);
    this.matcher = matcherOf(pattern, chars);
  }

  /** A region only says where to try; the pattern still sees the whole text. */
  private static Matcher matcherOf(Pattern pattern, TimedChars chars) {
    return pattern.matcher(chars).useTransparentBounds(true).useAnchoringBounds(false);
  }

  /** Returns whether the text holds a match. */
  public boolean find(Block text) throws FilterException {
    return mayMatch(text) && scan(text, null, false);
  }

  /**
   * Replaces the first match, or all matches.
   *
   * @return the result, which is valid until the next call; null if nothing matches
   */
  public @Nullable Block replace(Block text, Replacement replacement, boolean all)
      throws FilterException {
    return mayMatch(text) && scan(text, replacement, all) ? out.take() : null;
  }

  /**
   * Returns a faster way to {@link #replace} in each line of a text, if the pattern allows one. It
   * suits {@code StringFilter.Editor.overLines}.
   */
  public Optional<Rewriter> replacerOfLines(Replacement replacement, boolean all) {
    return literal.isOneWithinLine()
        ? Optional.of(new LineReplacer(this, pattern, literal, replacement, all))
        : Optional.empty();
  }

  private boolean mayMatch(Block text) {
    firstCandidate = literal.indexIn(text, 0);
    return firstCandidate >= 0 && !literal.rulesOut(text);
  }

  private boolean scan(Block text, @Nullable Replacement replacement, boolean all)
      throws FilterException {
    chars.show(text);
    try {
      return scanOnce(text, replacement, all);
    } catch (StackOverflowError e) {
      // The flat pattern finds the same matches, but its groups may capture other text.
      if (flattened || (replacement != null && replacement.hasGroups())) {
        return scanOnDeepStack(text, replacement, all);
      }
      Matcher exact = matcher;
      flattened = true;
      matcher =
          matcherOf(
              Pattern.compile(
                  PatternAtoms.withoutCharacterChoices(pattern.pattern()), pattern.flags()),
              chars);
      try {
        out.take();
        return scan(text, replacement, all);
      } finally {
        flattened = false;
        matcher = exact;
      }
    }
  }

  private boolean scanOnce(Block text, @Nullable Replacement replacement, boolean all)
      throws FilterException {
    boolean found = next(text, 0, true);
    if (!found || replacement == null) {
      return found;
    }
    int written = 0;
    do {
      // The JDK finds an empty match even in the middle of a character.
      if (!chars.splitsPair(matcher.start())) {
        chars.write(written, matcher.start(), out);
        replacement.write(matcher, chars, out);
        written = matcher.end();
      }
    } while (all && next(text, matcher.end(), false));
    chars.write(written, chars.length(), out);
    return true;
  }

  private boolean next(Block text, int from, boolean first) throws FilterException {
    chars.restartClock();
    try {
      if (literal.isLeading() && chars.isAscii()) {
        // A match is never empty here, and can start only where the literal stands.
        int at = first ? firstCandidate : literal.indexIn(text, from);
        while (at >= 0 && !matcher.region(at, text.length()).lookingAt()) {
          at = literal.indexIn(text, at + 1);
        }
        return at >= 0;
      }
      return first ? matcher.find(0) : matcher.find();
    } catch (TimedChars.Stop e) {
      if (Thread.currentThread().isInterrupted()) {
        throw context.failure("interrupted");
      }
      throw context.failure(
          String.format(
              Locale.ROOT,
              "the pattern \"%s\" was still backtracking after %.1f s",
              pattern,
              context.regexTimeout().toMillis() / 1000.0),
          Remedy.RAISE_TIMEOUT);
    }
  }

  private boolean scanOnDeepStack(Block text, @Nullable Replacement replacement, boolean all)
      throws FilterException {
    out.take();
    FutureTask<Boolean> scan = new FutureTask<>(() -> scanOnce(text, replacement, all));
    Thread thread = new Thread(null, scan, "filterchain-regex", DEEP_STACK);
    thread.setDaemon(true);
    thread.start();
    try {
      return scan.get();
    } catch (InterruptedException e) {
      thread.interrupt();
      Thread.currentThread().interrupt();
      throw context.failure("interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof FilterException failure) {
        throw failure;
      }
      throw context.failure(
          "the pattern \""
              + pattern
              + "\" repeats a group too often for the memory at hand:"
              + " repeat a character class such as [\\s\\S] instead");
    }
  }
}
