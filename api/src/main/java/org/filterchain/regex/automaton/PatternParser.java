package org.filterchain.regex.automaton;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.filterchain.regex.automaton.Term.Look.Kind;

/**
 * Parses a pattern that the JDK has accepted. What no automaton can do is replaced by something
 * that matches at least as much, so that the automaton can still rule text out.
 */
final class PatternParser {
  private static final int MAX_DEPTH = 100;

  /** Beyond such a count, the JDK's sum of the lengths in a look-behind may overflow. */
  private static final int MAX_BEHIND = 10_000;

  private static final int UNREAD_FLAGS = Pattern.LITERAL | Pattern.CANON_EQ;

  /** Each letter stands at the index of its flag's bit. */
  private static final String FLAG_LETTERS = "dixm su U";

  private static final Term EMPTY = new Term.Sequence(List.of());
  private static final Term ANYTHING =
      new Term.Repeat(new Term.Single(Atom.ANY), 0, Term.Repeat.UNBOUNDED, false);

  final Map<String, Integer> groupNames = new HashMap<>();
  int groups;

  /** The forms for which the result matches more than the pattern does. */
  final List<String> widenings = new ArrayList<>(0);

  /** The groups in look-arounds and atomic parts, which the JDK does not undo when it backs off. */
  final BitSet unevenGroups = new BitSet();

  /** Whether the result depends on where the search starts. */
  boolean seesSearchStart;

  private final String pattern;
  private int flags;
  private int at;
  private final Map<Integer, Term> literals = new HashMap<>();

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
        int close = pattern.indexOf("\\E", at + 2);
        int end = close < 0 ? pattern.length() : close;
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
    literals.clear();
  }

  private Term choice(int depth) {
    Unsupported.unless(depth < MAX_DEPTH);
    List<List<Term>> rows = new ArrayList<>();
    do {
      List<Term> row = new ArrayList<>();
      for (skipBlanks(); at < pattern.length() && !sees("|") && !sees(")"); skipBlanks()) {
        int firstGroup = groups + 1;
        row.add(repeated(term(depth), firstGroup));
      }
      rows.add(row);
    } while (takes("|"));
    return Prefixes.shared(rows);
  }

  private boolean allowsBlanks() {
    return (flags & Pattern.COMMENTS) != 0;
  }

  /**
   * With the flag x, the JDK skips these even inside an escape. That is read only between terms.
   */
  private void skipBlanks() {
    while (allowsBlanks()
        && at < pattern.length()
        && " \t\n\13\f\r#".indexOf(pattern.charAt(at)) >= 0) {
      int end = sees("#") ? pattern.indexOf('\n', at) : at;
      int next = end < 0 ? pattern.length() : end + 1;
      // A quotation may have hidden the line feed that ends a comment.
      Unsupported.unless(!pattern.substring(at, next).matches("(?s).*(\0|\\\\x\\{).*"));
      at = next;
    }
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

  private Term repeated(Term body, int firstGroup) {
    skipBlanks();
    int least = sees("+") ? 1 : 0;
    int most = sees("?") ? 1 : Term.Repeat.UNBOUNDED;
    if (takes("{")) {
      String[] bounds = word('}').split(",", -1);
      least = Integer.parseInt(bounds[0]);
      most =
          bounds[bounds.length - 1].isEmpty() ? most : Integer.parseInt(bounds[bounds.length - 1]);
    } else if (!takes("*") && !takes("+") && !takes("?")) {
      return body;
    }
    skipBlanks();
    if (!takes("+")) {
      return new Term.Repeat(body, least, most, takes("?"));
    }
    unevenGroups.set(firstGroup, groups + 1);
    return new Term.Atomic(new Term.Repeat(new Term.Atomic(body), least, most, false));
  }

  private Term group(int depth) {
    int outside = flags;
    int start = at;
    boolean special = takes("?=") || takes("?!") || takes("?<=") || takes("?<!") || takes("?>");
    String opening = pattern.substring(start, at);
    int number = 0;
    if (!special && takes("?<")) {
      number = ++groups;
      groupNames.put(word('>'), number);
    } else if (!special && takes("?")) {
      if (readFlags()) {
        skipBlanks();
        Unsupported.unless(!sees("{"));
        return EMPTY;
      }
    } else if (!special) {
      number = ++groups;
    }
    int firstGroup = groups + 1;
    int widenedBefore = widenings.size();
    Term body = choice(depth + 1);
    Unsupported.unless(takes(")"));
    if (flags != outside) {
      setFlags(outside);
    }
    if (!special) {
      return number > 0 ? new Term.Group(number, body) : new Term.Sequence(List.of(body));
    }
    unevenGroups.set(firstGroup, groups + 1);
    if (opening.equals("?>")) {
      return new Term.Atomic(body);
    }
    // A body that was widened cannot decide a look: negated, it would rule matches out.
    return widenings.size() > widenedBefore
        ? EMPTY
        : look(body, opening.contains("<"), opening.endsWith("!"));
  }

  private Term look(Term body, boolean behind, boolean negated) {
    if (behind
        && body.holds(part -> part instanceof Term.Repeat repeat && repeat.most() > MAX_BEHIND)) {
      return widened(EMPTY, "a look-behind of any length");
    }
    return body instanceof Term.Single single
        ? new Term.Look(behind ? Kind.BEHIND : Kind.AHEAD, single.atom(), negated)
        : new Term.Around(body, behind, negated);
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
    if (c == 'b') {
      skipBlanks();
    }
    Unsupported.unless(
        (c != 'b' || !sees("{")) && (!allowsBlanks() || "cNk0123456789".indexOf(c) < 0));
    return switch (c) {
      case 'A' -> new Term.Look(Kind.START);
      case 'z' -> new Term.Look(Kind.END);
      case 'Z' -> new Term.Look(Kind.LAST_LINE_END);
      case 'b', 'B' ->
          new Term.Look(Kind.BOUNDARY, Atom.of("\\b.", flags | Pattern.DOTALL), c == 'B');
      case 'G' -> {
        seesSearchStart = true;
        yield widened(EMPTY, "\\G");
      }
      case 'R' -> lineBreak();
      case 'X', 'k', '1', '2', '3', '4', '5', '6', '7', '8', '9' -> reference(c);
      case 'd', 'D', 's', 'S', 'w', 'W', 'h', 'H', 'v', 'V' -> single(start);
      case 'p', 'P' -> {
        Unsupported.unless(
            takes("{") ? !word('}').isEmpty() : Character.isLetter(pattern.charAt(at++)));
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
      case 'x' -> takes("{") ? Integer.parseInt(word('}'), 16) : hexadecimal(2);
      case '0' -> digits(pattern.charAt(at) <= '3' ? 3 : 2, 8);
      case 'u' -> {
        int unit = hexadecimal(4);
        yield Character.isHighSurrogate((char) unit) && takes("\\u")
            ? pair(unit, hexadecimal(4))
            : unit;
      }
      default -> c;
    };
  }

  private static int pair(int high, int low) {
    Unsupported.unless(Character.isLowSurrogate((char) low));
    return Character.toCodePoint((char) high, (char) low);
  }

  private int hexadecimal(int length) {
    int end = at + length;
    int value = digits(length, 16);
    Unsupported.unless(at == end);
    return value;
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
    return widened(ANYTHING, c == 'X' ? "\\X" : "a back reference");
  }

  /** The JDK does not go back into a line break that is repeated. */
  private Term lineBreak() {
    if (allowsBlanks() || pattern.matches("(?s).*(\\\\R|\\))[*+?{].*")) {
      widenings.add("\\R beside a repeat");
    }
    Term pair = new Term.Sequence(List.of(literal('\r'), literal('\n')));
    return new Term.Choice(List.of(pair, new Term.Single(Atom.of("\\v", flags))));
  }

  private Term literal(int c) {
    Term known = literals.computeIfAbsent(c, this::newLiteral);
    return known instanceof Term.Single
        ? known
        : widened(new Term.Single(Atom.ANY), "a letter like ß in any case");
  }

  private Term newLiteral(int c) {
    // Half a pair can match inside a character, which the automaton never looks into.
    Unsupported.unless(c < Character.MIN_SURROGATE || c > Character.MAX_SURROGATE);
    Atom atom = Atom.literal(c, flags);
    // A letter like ß that has no capital of its own is folded in a word, and not alone.
    boolean uneven =
        atom.literal() < 0 && Character.isLowerCase(c) && Character.toUpperCase(c) == c;
    return uneven ? EMPTY : new Term.Single(atom);
  }

  private Term single(int start) {
    return new Term.Single(Atom.of(pattern.substring(start, at), flags));
  }

  private Term widened(Term wider, String form) {
    widenings.add(form);
    return wider;
  }

  /** Returns the text before a character, and goes on after that. */
  private String upTo(char end) {
    int start = at;
    at = pattern.indexOf(end, at) + 1;
    Unsupported.unless(at > 0);
    return pattern.substring(start, at - 1);
  }

  /** Returns the same, for a text in which the flag x could have let a blank or a comment stand. */
  private String word(char end) {
    String word = upTo(end);
    Unsupported.unless(!allowsBlanks() || word.matches("[\\w,=]*"));
    return word;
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
