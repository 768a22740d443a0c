package org.filterchain.regex;

import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.filterchain.syntax.Remedy;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/**
 * Runs the JDK's backtracking engine on a part of a block, with a time limit. A search that
 * overflows the stack is repeated on a thread with a larger one.
 */
final class JdkMatcher implements MatchOffsets {
  /**
   * This is kept well below the heap's size: unwinding an overflow takes about twice as much again.
   */
  private static final long DEEP_STACK = Math.min(1L << 28, Runtime.getRuntime().maxMemory() / 8);

  private final Pattern pattern;
  private final StreamContext context;
  private final TimeLimitedChars chars;
  private final Matcher matcher;

  /** The offset in the block at which the matcher's input starts. */
  private int base;

  /** Where the next search starts, as a char index. */
  private int next;

  /** Whether the matcher can continue after its last match, which {@code \G} relies on. */
  private boolean continuing;

  JdkMatcher(Pattern pattern, StreamContext context) {
    this.pattern = pattern;
    this.context = context;
    this.chars = new TimeLimitedChars(context.regexTimeout());
    this.matcher = pattern.matcher(chars);
  }

  /** Makes a range of a block the matcher's whole input, to be searched from an offset on. */
  void reset(Block text, int start, int end, int from) {
    chars.reset(text.slice(start, end));
    base = start;
    next = chars.indexOf(from - start);
    continuing = false;
  }

  /** Finds the next match. One that the JDK starts inside a surrogate pair is skipped. */
  boolean find() throws FilterException {
    while (next <= chars.length() && findOnce()) {
      continuing = !chars.splitsPair(matcher.start());
      next = continuing ? Math.max(matcher.end(), matcher.start() + 1) : matcher.start() + 1;
      if (continuing) {
        return true;
      }
    }
    return false;
  }

  private boolean findOnce() throws FilterException {
    try {
      return search();
    } catch (StackOverflowError e) {
      continuing = false;
      return searchOnDeepStack();
    }
  }

  private boolean search() throws FilterException {
    chars.restartClock();
    try {
      return continuing ? matcher.find() : matcher.find(next);
    } catch (TimeLimitedChars.Aborted e) {
      if (Thread.currentThread().isInterrupted()) {
        throw context.failure("interrupted");
      }
      double seconds = context.regexTimeout().toMillis() / 1000.0;
      throw context.failure(
          String.format(
              Locale.ROOT,
              "the pattern \"%s\" was still backtracking after %.1f s",
              pattern,
              seconds),
          Remedy.RAISE_TIMEOUT);
    }
  }

  private boolean searchOnDeepStack() throws FilterException {
    FutureTask<Boolean> search = new FutureTask<>(this::search);
    Thread thread = new Thread(null, search, "filterchain-regex", DEEP_STACK);
    thread.setDaemon(true);
    thread.start();
    try {
      return search.get();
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
              + "\" repeats a group too often for the memory at hand: repeat a character class such"
              + " as [\\s\\S] instead");
    }
  }

  @Override
  public int start(int group, @Nullable String name) {
    return offset(name != null ? matcher.start(name) : matcher.start(group));
  }

  @Override
  public int end(int group, @Nullable String name) {
    return offset(name != null ? matcher.end(name) : matcher.end(group));
  }

  private int offset(int index) {
    return index < 0 ? -1 : base + chars.offsetOf(index);
  }
}
