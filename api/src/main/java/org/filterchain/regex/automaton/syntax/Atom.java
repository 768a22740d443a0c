package org.filterchain.regex.automaton.syntax;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A set of characters: a literal, a character class, or an escape such as {@code \w}. The JDK
 * decides what is in it, so classes, Unicode properties and case folding mean exactly what they do
 * on the running version.
 *
 * @param source the atom as a pattern of its own
 * @param literal the one code point that it matches, apart from ASCII case folding; or -1
 * @param asciiOnly whether it is certain to match nothing but ASCII
 * @param caseFoldedLiteral for a literal, its code point after any case folding; otherwise -1. Two
 *     atoms that have equal flags and differ in this have no character in common
 * @param members the atoms of which it is the {@linkplain #union union}; usually none
 */
public record Atom(
    String source,
    int flags,
    int literal,
    boolean asciiOnly,
    int caseFoldedLiteral,
    List<Atom> members) {
  static final Atom ANY = new Atom(".", Pattern.DOTALL, -1, false, -1, List.of());
  static final Atom LINE_FEED = literal('\n', 0);

  static Atom literal(int written, int flags) {
    boolean ignoresCase = (flags & Pattern.CASE_INSENSITIVE) != 0;
    boolean unicodeCase = ignoresCase && (flags & Pattern.UNICODE_CASE) != 0;
    int lower = Character.toLowerCase(written);
    boolean folds = unicodeCase || (ignoresCase && written < 0x80);
    int character = folds && Character.toUpperCase(lower) == written ? lower : written;
    String source = "\\x{" + Integer.toHexString(character) + "}";
    if (unicodeCase && (character > 0x7F || Character.isLetter(character))) {
      // Even an ASCII letter can then match other characters, as k matches the Kelvin sign.
      int folded = Character.toLowerCase(Character.toUpperCase(character));
      return new Atom(source, flags, -1, false, folded, List.of());
    }
    int caseFlag = flags & Pattern.CASE_INSENSITIVE;
    return new Atom(source, caseFlag, character, character < 0x80, character, List.of());
  }

  /** Returns the atom of a character class or an escape. */
  static Atom of(String source, int flags) {
    boolean asciiOnly = (flags & Pattern.UNICODE_CASE) == 0 && !source.equals(".");
    for (int i = 0; i < source.length(); i++) {
      char c = source.charAt(i);
      boolean afterBackslash = i > 0 && source.charAt(i - 1) == '\\';
      asciiOnly &=
          c < 0x80
              && c != '^'
              && !(afterBackslash && Character.isLetterOrDigit(c) && "dswtnrf".indexOf(c) < 0);
    }
    return new Atom(source, flags, -1, asciiOnly, -1, List.of());
  }

  /** Returns the atom that matches whatever any of some atoms does. */
  public static Atom union(List<Atom> atoms) {
    // This source is never compiled. It only makes equal unions equal.
    String source =
        atoms.stream().map(atom -> atom.flags + atom.source).collect(Collectors.joining("|"));
    return atoms.size() == 1 ? atoms.get(0) : new Atom(source, -1, -1, false, -1, atoms);
  }

  /** Returns whether it is certain to match no character above U+FFFF, nor a surrogate of one. */
  public boolean isBmpOnly() {
    return asciiOnly || (literal >= 0 && literal <= Character.MAX_VALUE);
  }

  /** Returns a test for the code points of this atom. It is not thread-safe. */
  public IntPredicate newPredicate() {
    if (!members.isEmpty()) {
      List<IntPredicate> tests = members.stream().map(Atom::newPredicate).toList();
      return character -> tests.stream().anyMatch(test -> test.test(character));
    }
    if (literal >= 0) {
      int otherCase =
          flags != 0 && literal < 0x80 && Character.isLetter(literal) ? literal ^ 0x20 : literal;
      return character -> character == literal || character == otherCase;
    }
    Matcher matcher = Pattern.compile(source, flags).matcher("");
    return character -> matcher.reset(Character.toString(character)).matches();
  }

  // A record's own equals and hashCode are linked at run time, which slows the command's start.

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Atom atom && source.equals(atom.source) && flags == atom.flags;
  }

  @Override
  public int hashCode() {
    return source.hashCode() + flags;
  }
}
