package org.filterchain.filters.formats.following;

import java.util.Deque;
import java.util.regex.Pattern;
import org.filterchain.spi.Format;
import org.filterchain.text.Block;

/**
 * An escaper that reads the template byte by byte, as the format's own reader will. It reads what
 * it writes too, so that it knows how a value joins the text after it.
 */
public abstract class Follower implements Format.Escaper {
  /** What no format gives a meaning of its own. */
  private static final Pattern HARMLESS = Pattern.compile("\\w++([.-]\\w++)*+");

  private static final int MAX_DEPTH = 1000;

  private final char[] recent = new char[16];
  private int count;

  /** Whether the next byte is escaped, and so does not reach {@link #step}. */
  protected boolean afterBackslash;

  /** Whether the template has held syntax that is not followed. */
  protected boolean lost;

  /** Reads a byte. {@link #previous} is still the one before it. */
  protected abstract void step(char next);

  /** Returns a value's form at this place, before the rest of its line. */
  protected abstract String write(String value, String rest);

  /** Returns whether the latest byte is in a comment. */
  protected boolean endsInComment() {
    return false;
  }

  @Override
  public final boolean isInComment() {
    return !lost && endsInComment();
  }

  @Override
  public final void follow(Block text) {
    for (int at = 0; at < text.length(); at++) {
      take((char) (text.byteAt(at) & 0xFF));
    }
  }

  public final void take(char next) {
    if (afterBackslash) {
      afterBackslash = false;
      stepEscaped(next);
    } else if (!lost) {
      step(next);
    }
    recent[count++ & (recent.length - 1)] = next;
  }

  /** Reads a byte that follows a backslash. */
  protected void stepEscaped(char next) {}

  @Override
  public final String escape(String value, Block following) {
    String written = form(value, following.toString());
    follow(Block.of(written));
    return written;
  }

  /** Returns a value's form, and does not read it. */
  public final String form(String value, String rest) {
    if (afterBackslash) {
      return writeAfterBackslash(value, rest);
    }
    return lost
        ? harmless(value, "after syntax that is not followed here: simplify the text before it")
        : write(value, rest);
  }

  protected String writeAfterBackslash(String value, String rest) {
    throw new IllegalArgumentException("cannot follow a backslash: remove that, or double it");
  }

  /** Returns the latest byte; a line feed at the start. */
  protected final char previous() {
    return count == 0 ? '\n' : recent[(count - 1) & (recent.length - 1)];
  }

  /** Returns whether the latest bytes are some ASCII text in lower case, in any case. */
  protected final boolean endsWith(String text) {
    for (int i = 1; i <= text.length(); i++) {
      if (Character.toLowerCase(recent[(count - i) & (recent.length - 1)])
          != text.charAt(text.length() - i)) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether some text would stand in a value, or across its edges. */
  protected final boolean forms(String text, String value, String rest) {
    String joined = value + rest;
    for (int before = 1; before < text.length(); before++) {
      if (endsWith(text.substring(0, before)) && joined.startsWith(text.substring(before))) {
        return true;
      }
    }
    int at = joined.indexOf(text);
    return at >= 0 && at < value.length();
  }

  /** Pushes onto a stack of what is open, unless that is deeper than any real file. */
  protected final <T> void open(Deque<T> stack, T opened) {
    lost |= stack.size() == MAX_DEPTH;
    stack.push(opened);
  }

  /** Adds to a word, of which only the start is kept. */
  public static void extend(StringBuilder word, char next) {
    if (word.length() < 256) {
      word.append(next);
    }
  }

  public static boolean isHarmless(String value) {
    return HARMLESS.matcher(value).matches();
  }

  public static boolean startsWithAny(String text, String characters) {
    return !text.isEmpty() && characters.indexOf(text.charAt(0)) >= 0;
  }

  public static boolean holdsAny(String text, String characters) {
    return text.chars().anyMatch(c -> characters.indexOf(c) >= 0);
  }

  /** Returns a value that is harmless anywhere, and refuses any other. */
  public static String harmless(String value, String placeAndRemedy) {
    return unless(!isHarmless(value), value, "cannot stand " + placeAndRemedy);
  }

  /** Returns a text, or refuses its value. */
  public static String unless(boolean refused, String text, String problem) {
    if (refused) {
      throw new IllegalArgumentException(problem);
    }
    return text;
  }

  /** Returns a value for a comment, unless it ends that. */
  public static String inComment(String value, boolean ends) {
    return unless(ends, value, "would end the comment that it stands in: move it");
  }
}
