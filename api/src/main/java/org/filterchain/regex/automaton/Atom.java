package org.filterchain.regex.automaton;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A part of a pattern that matches one character. What it matches is left to the JDK, so classes,
 * properties and letter case mean just what they do on the running version.
 *
 * @param source a pattern of its own
 * @param literal the one character that it matches, but for ASCII's letter case; or -1
 * @param ascii whether it is certain to match nothing but ASCII
 * @param letter for a literal, what it is in no particular case: of two with equal flags and other
 *     letters, no character matches both; or -1
 * @param anyOf the atoms that it joins, if any
 */
record Atom(String source, int flags, int literal, boolean ascii, int letter, List<Atom> anyOf) {
  static final Atom ANY = new Atom(".", Pattern.DOTALL, -1, false, -1, List.of());
  static final Atom LINE_FEED = literal('\n', 0);

  static Atom literal(int written, int flags) {
    boolean anyCase = (flags & Pattern.CASE_INSENSITIVE) != 0;
    boolean folded = anyCase && (flags & Pattern.UNICODE_CASE) != 0;
    int small = Character.toLowerCase(written);
    int character =
        (folded || (anyCase && written < 0x80)) && Character.toUpperCase(small) == written
            ? small
            : written;
    String source = "\\x{" + Integer.toHexString(character) + "}";
    return folded && (character > 0x7F || Character.isLetter(character))
        ? new Atom(
            source,
            flags,
            -1,
            false,
            Character.toLowerCase(Character.toUpperCase(character)),
            List.of())
        : new Atom(
            source,
            flags & Pattern.CASE_INSENSITIVE,
            character,
            character < 0x80,
            character,
            List.of());
  }

  /** Returns the atom of all the characters that any of some others has. */
  static Atom anyOf(List<Atom> atoms) {
    String source =
        atoms.stream().map(atom -> atom.flags + atom.source).collect(Collectors.joining("|"));
    return atoms.size() == 1 ? atoms.get(0) : new Atom(source, -1, -1, false, -1, atoms);
  }

  /** Returns whether it is certain to match neither a character above U+FFFF nor half of one. */
  boolean isNarrow() {
    return ascii || (literal >= 0 && literal <= Character.MAX_VALUE);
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
    return new Atom(source, flags, -1, ascii, -1, List.of());
  }

  /** Returns the test for this atom's characters, for one thread. */
  IntPredicate open() {
    if (!anyOf.isEmpty()) {
      List<IntPredicate> tests = anyOf.stream().map(Atom::open).toList();
      return character -> tests.stream().anyMatch(test -> test.test(character));
    }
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
