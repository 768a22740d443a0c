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

/** The JDK's engine on a part of a block, within a time limit and a bounded stack. */
final class Backtracker implements Groups {
  /** The JVM needs about twice as much again to unwind a stack that has overflowed. */
  private static final long DEEP_STACK = Math.min(1L << 28, Runtime.getRuntime().maxMemory() / 8);

  private final Pattern pattern;
  private final StreamContext context;
  private final TimedChars chars;
  private final Matcher matcher;
  private int base;

  /** Where the next search starts, as an index of characters. */
  private int next;

  private boolean continuing;

  Backtracker(Pattern pattern, StreamContext context) {
    this.pattern = pattern;
    this.context = context;
    this.chars = new TimedChars(context.regexTimeout());
    this.matcher = pattern.matcher(chars);
  }

  /** Takes a range of a block for the whole text, to be searched from an index on. */
  void show(Block text, int start, int end, int from) {
    chars.show(text.slice(start, end));
    base = start;
    next = chars.indexOf(from - start);
    continuing = false;
  }

  /** Finds the next match. One that the JDK starts in the middle of a character is none. */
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
    } catch (TimedChars.Stop e) {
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
