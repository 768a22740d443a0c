package org.filterchain.regex.automaton;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.filterchain.regex.automaton.Term.Look.Kind;

/**
 * Parses a pattern that the JDK has accepted. What needs backtracking is replaced by something that
 * matches at least as much, so that the automaton can still rule text out.
 */
final class PatternParser {
  private static final int MAX_DEPTH = 100;
  private static final int UNREAD_FLAGS = Pattern.COMMENTS | Pattern.LITERAL | Pattern.CANON_EQ;

  /** Each letter stands at the index of its flag's bit. */
  private static final String FLAG_LETTERS = "dixm su U";

  private static final Term EMPTY = new Term.Sequence(List.of());
  private static final Term ANYTHING =
      new Term.Repeat(new Term.Single(Atom.ANY), 0, Term.Repeat.UNBOUNDED, false);

  final Map<String, Integer> groupNames = new HashMap<>();
  int groups;

  /** Whether the result matches just what the pattern does. */
  boolean exact = true;

  private final String pattern;
  private int flags;
  private int at;

  /** Throws {@link Unsupported}, as {@link #parse} does, for the rare forms that are not read. */
  PatternParser(String pattern, int flags) {
    this.pattern = unquoted(pattern);
    setFlags(flags | ((flags & Pattern.UNICODE_CHARACTER_CLASS) != 0 ? Pattern.UNICODE_CASE : 0));
  }

  Term parse() {
    Term term = choice(0);
    Unsupported.unless(at == pattern.length());
    return term;
  }

  /** Writes each character between {@code \Q} and {@code \E} as an escape. */
  private static String unquoted(String pattern) {
    StringBuilder result = new StringBuilder();
    for (int at = 0; at < pattern.length(); ) {
      if (pattern.startsWith("\\Q", at)) {
        int end = (pattern + "\\E").indexOf("\\E", at + 2);
        pattern
            .substring(at + 2, end)
            .codePoints()
            .forEach(c -> result.append("\\x{").append(Integer.toHexString(c)).append('}'));
        // The JDK joins what stands around a quotation, which may then be one escape.
        Unsupported.unless(end > at + 2 && !pattern.startsWith("\\c", at - 2));
        at = end + 2;
      } else {
        int end = Math.min(pattern.length(), at + (pattern.charAt(at) == '\\' ? 2 : 1));
        result.append(pattern, at, end);
        at = end;
      }
    }
    return result.toString();
  }

  private void setFlags(int value) {
    Unsupported.unless((value & UNREAD_FLAGS) == 0 && (value & Pattern.UNIX_LINES) != 0);
    // Given as flags, the one brings the other back.
    Unsupported.unless(
        (value & Pattern.UNICODE_CHARACTER_CLASS) == 0 || (value & Pattern.UNICODE_CASE) != 0);
    flags = value;
  }

  private Term choice(int depth) {
    Unsupported.unless(depth < MAX_DEPTH);
    List<Term> branches = new ArrayList<>();
    do {
      List<Term> row = new ArrayList<>();
      while (at < pattern.length() && !sees("|") && !sees(")")) {
        row.add(repeated(term(depth)));
      }
      branches.add(row.size() == 1 ? row.get(0) : new Term.Sequence(row));
    } while (takes("|"));
    return branches.size() == 1 ? branches.get(0) : new Term.Choice(branches);
  }

  private Term term(int depth) {
    int start = at;
    int c = pattern.codePointAt(at);
    at += Character.charCount(c);
    boolean lines = (flags & Pattern.MULTILINE) != 0;
    Unsupported.unless("*+?{".indexOf(c) < 0);
    return switch (c) {
      case '(' -> group(depth);
      case '[' -> characterClass(start);
      case '\\' -> escape(start);
      case '.' -> single(start);
      case '^' -> new Term.Look(lines ? Kind.LINE_START : Kind.START);
      case '$' -> new Term.Look(lines ? Kind.LINE_END : Kind.LAST_LINE_END);
      default -> literal(c);
    };
  }

  private Term repeated(Term body) {
    int least = sees("+") ? 1 : 0;
    int most = sees("?") ? 1 : Term.Repeat.UNBOUNDED;
    if (takes("{")) {
      String[] bounds = upTo('}').split(",", -1);
      least = Integer.parseInt(bounds[0]);
      most =
          bounds[bounds.length - 1].isEmpty() ? most : Integer.parseInt(bounds[bounds.length - 1]);
    } else if (!takes("*") && !takes("+") && !takes("?")) {
      return body;
    }
    boolean lazy = takes("?");
    exact &= lazy || !takes("+");
    return new Term.Repeat(body, least, most, lazy);
  }

  private Term group(int depth) {
    int outside = flags;
    int start = at;
    boolean looks = takes("?=") || takes("?!") || takes("?<=") || takes("?<!");
    String opening = pattern.substring(start, at);
    int number = 0;
    if (!looks && takes("?<")) {
      number = ++groups;
      groupNames.put(upTo('>'), number);
    } else if (!looks && takes("?>")) {
      exact = false;
    } else if (!looks && takes("?")) {
      if (readFlags()) {
        Unsupported.unless(!sees("{"));
        return EMPTY;
      }
    } else if (!looks) {
      number = ++groups;
    }
    boolean exactBefore = exact;
    exact = true;
    Term body = choice(depth + 1);
    boolean exactInside = exact;
    exact &= exactBefore;
    Unsupported.unless(takes(")"));
    flags = outside;
    return looks
        ? look(opening, body, exactInside)
        : number > 0 ? new Term.Group(number, body) : new Term.Sequence(List.of(body));
  }

  /** A body that was widened cannot decide a look: negated, it would rule matches out. */
  private Term look(String opening, Term body, boolean isExact) {
    return isExact && body instanceof Term.Single single
        ? new Term.Look(
            opening.contains("<") ? Kind.BEHIND : Kind.AHEAD, single.atom(), opening.endsWith("!"))
        : widened(EMPTY);
  }

  /** Reads inline flags, and returns whether they stand alone and open no group. */
  private boolean readFlags() {
    for (boolean on = true; !sees(")") && !sees(":"); at++) {
      int bit = FLAG_LETTERS.indexOf(pattern.charAt(at));
      on &= !sees("-");
      Unsupported.unless(bit >= 0 || sees("-"));
      int mask = bit < 0 ? 0 : 1 << bit | (sees("U") ? Pattern.UNICODE_CASE : 0);
      setFlags(on ? flags | mask : flags & ~mask);
    }
    return pattern.charAt(at++) == ')';
  }

  /** A class ends at the first bracket that makes it a valid pattern. */
  private Term characterClass(int start) {
    while (true) {
      upTo(']');
      try {
        Pattern.compile(pattern.substring(start, at), flags);
        return single(start);
      } catch (PatternSyntaxException e) {
        Unsupported.unless(at - start < 10_000);
      }
    }
  }

  private Term escape(int start) {
    int c = pattern.codePointAt(at);
    at += Character.charCount(c);
    Unsupported.unless(c != 'b' || !sees("{"));
    return switch (c) {
      case 'A' -> new Term.Look(Kind.START);
      case 'z' -> new Term.Look(Kind.END);
      case 'Z' -> new Term.Look(Kind.LAST_LINE_END);
      case 'b', 'B' ->
          new Term.Look(Kind.BOUNDARY, Atom.of("\\b.", flags | Pattern.DOTALL), c == 'B');
      case 'G' -> widened(EMPTY);
      case 'R' -> lineBreak();
      case 'X', 'k', '1', '2', '3', '4', '5', '6', '7', '8', '9' -> reference(c);
      case 'd', 'D', 's', 'S', 'w', 'W', 'h', 'H', 'v', 'V' -> single(start);
      case 'p', 'P' -> {
        at = sees("{") ? pattern.indexOf('}', at) + 1 : at + 1;
        yield single(start);
      }
      default -> literal(escaped(c));
    };
  }

  private int escaped(int c) {
    return switch (c) {
      case 'a', 'e', 'f', 'n', 'r', 't' -> "\7\33\f\n\r\t".charAt("aefnrt".indexOf(c));
      case 'c' -> {
        Unsupported.unless(pattern.charAt(at) < 0x80);
        yield pattern.charAt(at++) ^ 0x40;
      }
      case 'N' -> Character.codePointOf(upTo('}').substring(1));
      case 'x' -> takes("{") ? Integer.parseInt(upTo('}'), 16) : digits(2, 16);
      case '0' -> digits(pattern.charAt(at) <= '3' ? 3 : 2, 8);
      case 'u' -> {
        int unit = digits(4, 16);
        yield Character.isHighSurrogate((char) unit) && takes("\\u")
            ? pair(unit, digits(4, 16))
            : unit;
      }
      default -> c;
    };
  }

  private static int pair(int high, int low) {
    Unsupported.unless(Character.isLowSurrogate((char) low));
    return Character.toCodePoint((char) high, (char) low);
  }

  private int digits(int most, int radix) {
    int value = 0;
    for (int end = Math.min(pattern.length(), at + most);
        at < end && pattern.charAt(at) < 0x80 && Character.digit(pattern.charAt(at), radix) >= 0;
        at++) {
      value = value * radix + Character.digit(pattern.charAt(at), radix);
    }
    return value;
  }

  private Term reference(int c) {
    if (c == 'k') {
      upTo('>');
    } else if (c != 'X') {
      digits(Integer.MAX_VALUE - at, 10);
    }
    return widened(ANYTHING);
  }

  /** The JDK does not go back into a line break that is repeated. */
  private Term lineBreak() {
    exact &= !pattern.matches("(?s).*(\\\\R|\\))[*+?{].*");
    Term pair = new Term.Sequence(List.of(literal('\r'), literal('\n')));
    return new Term.Choice(List.of(pair, new Term.Single(Atom.of("\\v", flags))));
  }

  private Term literal(int c) {
    // Half a pair can match inside a character, which the automaton never looks into.
    Unsupported.unless(c < Character.MIN_SURROGATE || c > Character.MAX_SURROGATE);
    Atom atom = Atom.literal(c, flags);
    // A letter like ß that has no capital of its own is folded in a word, and not alone.
    boolean uneven =
        atom.literal() < 0 && Character.isLowerCase(c) && Character.toUpperCase(c) == c;
    return uneven ? widened(new Term.Single(Atom.ANY)) : new Term.Single(atom);
  }

  private Term single(int start) {
    return new Term.Single(Atom.of(pattern.substring(start, at), flags));
  }

  private Term widened(Term wider) {
    exact = false;
    return wider;
  }

  /** Returns the text before a character, and goes on after that. */
  private String upTo(char end) {
    int start = at;
    at = pattern.indexOf(end, at) + 1;
    Unsupported.unless(at > 0);
    return pattern.substring(start, at - 1);
  }

  private boolean sees(String text) {
    return pattern.startsWith(text, at);
  }

  private boolean takes(String text) {
    boolean seen = sees(text);
    at += seen ? text.length() : 0;
    return seen;
  }
}
