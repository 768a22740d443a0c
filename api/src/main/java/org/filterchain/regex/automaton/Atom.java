package org.filterchain.regex.automaton;

import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A part of a pattern that matches one character. What it matches is left to the JDK, so classes,
 * properties and letter case mean just what they do on the running version.
 *
 * @param source a pattern of its own
 * @param literal the one character that it matches, but for ASCII's letter case; or -1
 * @param ascii whether it is certain to match nothing but ASCII
 */
record Atom(String source, int flags, int literal, boolean ascii) {
  static final Atom ANY = new Atom(".", Pattern.DOTALL, -1, false);
  static final Atom LINE_FEED = literal('\n', 0);

  static Atom literal(int character, int flags) {
    boolean folded = (flags & Pattern.CASE_INSENSITIVE) != 0 && (flags & Pattern.UNICODE_CASE) != 0;
    String source = "\\x{" + Integer.toHexString(character) + "}";
    return folded && (character > 0x7F || Character.isLetter(character))
        ? new Atom(source, flags, -1, false)
        : new Atom(source, flags & Pattern.CASE_INSENSITIVE, character, character < 0x80);
  }

  /** Returns the atom of a class or an escape. */
  static Atom of(String source, int flags) {
    boolean ascii = (flags & Pattern.UNICODE_CASE) == 0 && !source.equals(".");
    for (int i = 0; i < source.length(); i++) {
      char c = source.charAt(i);
      boolean afterBackslash = i > 0 && source.charAt(i - 1) == '\\';
      ascii &=
          c < 0x80
              && c != '^'
              && !(afterBackslash && Character.isLetterOrDigit(c) && "dswtnrf".indexOf(c) < 0);
    }
    return new Atom(source, flags, -1, ascii);
  }

  /** Returns the test for this atom's characters, for one thread. */
  IntPredicate open() {
    if (literal >= 0) {
      int other =
          flags != 0 && literal < 0x80 && Character.isLetter(literal) ? literal ^ 0x20 : literal;
      return character -> character == literal || character == other;
    }
    Matcher matcher = Pattern.compile(source, flags).matcher("");
    return character -> matcher.reset(Character.toString(character)).matches();
  }

  // Those of a record are made at run time, which slows the command's start.

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Atom atom && source.equals(atom.source) && flags == atom.flags;
  }

  @Override
  public int hashCode() {
    return source.hashCode() + flags;
  }
}
