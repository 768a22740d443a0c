package org.filterchain.regex.automaton.syntax;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.filterchain.regex.automaton.syntax.Term.Assertion.Kind;

/**
 * A recursive-descent parser for a pattern that the JDK has already accepted, so it reports no
 * syntax errors. A construct that no automaton can match is approximated by one that matches at
 * least as much, so that the automaton can still rule text out.
 */
public final class PatternParser {
  private static final int MAX_DEPTH = 100;

  /** With a larger repetition count, the JDK's sum of the lengths in a lookbehind may overflow. */
  private static final int MAX_LOOKBEHIND_COUNT = 10_000;

  private static final int UNSUPPORTED_FLAGS = Pattern.LITERAL | Pattern.CANON_EQ;

  /** The letter of each inline flag, at the index of its bit among the flags of Pattern. */
  private static final String FLAG_LETTERS = "dixm su U";

  private static final Term EMPTY = new Term.Sequence(List.of());
  private static final Term ANYTHING =
      new Term.Repetition(new Term.OneChar(Atom.ANY), 0, Term.Repetition.UNBOUNDED, false);

  private final String pattern;
  private int flags;
  private int at;

  /** The term of each literal so far, under the current flags. */
  private final Map<Integer, Term> literals = new HashMap<>();

  // These become the components of the ParsedPattern.
  private int groupCount;
  private final Map<String, Integer> groupNumbers = new HashMap<>();
  private final List<String> approximations = new ArrayList<>(0);
  private final BitSet jdkOnlyGroups = new BitSet();
  private boolean usesSearchStart;

  private PatternParser(String pattern, int flags) {
    this.pattern = expandQuotations(pattern);
    setFlags(flags | ((flags & Pattern.UNICODE_CHARACTER_CLASS) != 0 ? Pattern.UNICODE_CASE : 0));
  }

  /** Parses a valid pattern, or throws {@link FallBackToJdk} for a rare form that it lacks. */
  public static ParsedPattern parse(String pattern, int flags) {
    return new PatternParser(pattern, flags).parse();
  }

  private ParsedPattern parse() {
    Term root = alternation(0);
    FallBackToJdk.unless(at == pattern.length());
    Optional<String> approximation = approximations.stream().findFirst();
    return new ParsedPattern(
        root, groupCount, groupNumbers, approximation, jdkOnlyGroups, usesSearchStart);
  }

  /** Rewrites each character between {@code \Q} and {@code \E} as a hexadecimal escape. */
  private static String expandQuotations(String pattern) {
    StringBuilder result = new StringBuilder();
    for (int at = 0; at < pattern.length(); ) {
      if (pattern.startsWith("\\Q", at)) {
        int close = pattern.indexOf("\\E", at + 2);
        int end = close < 0 ? pattern.length() : close;
        pattern
            .substring(at + 2, end)
            .codePoints()
            .forEach(c -> result.append("\\x{").append(Integer.toHexString(c)).append('}'));
        // The JDK removes \Q and \E first, which can join the text around them into one escape.
        FallBackToJdk.unless(end > at + 2 && !pattern.startsWith("\\c", at - 2));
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
    FallBackToJdk.unless((value & UNSUPPORTED_FLAGS) == 0 && (value & Pattern.UNIX_LINES) != 0);
    // (?U-u) cannot be passed on to an atom: as a flag of compile, U implies u.
    FallBackToJdk.unless(
        (value & Pattern.UNICODE_CHARACTER_CLASS) == 0 || (value & Pattern.UNICODE_CASE) != 0);
    flags = value;
    literals.clear();
  }

  private Term alternation(int depth) {
    FallBackToJdk.unless(depth < MAX_DEPTH);
    List<List<Term>> branches = new ArrayList<>();
    do {
      List<Term> branch = new ArrayList<>();
      for (skipWhitespaceAndComments();
          at < pattern.length() && !lookingAt("|") && !lookingAt(")");
          skipWhitespaceAndComments()) {
        int firstGroup = groupCount + 1;
        branch.add(quantified(term(depth), firstGroup));
      }
      branches.add(branch);
    } while (consume("|"));
    return PrefixFactoring.factor(branches);
  }

  private boolean inCommentsMode() {
    return (flags & Pattern.COMMENTS) != 0;
  }

  /**
   * In comments mode the JDK skips these even inside an escape. This parser skips them only between
   * terms, and gives up elsewhere.
   */
  private void skipWhitespaceAndComments() {
    while (inCommentsMode()
        && at < pattern.length()
        && " \t\n\13\f\r#".indexOf(pattern.charAt(at)) >= 0) {
      int end = lookingAt("#") ? pattern.indexOf('\n', at) : at;
      int next = end < 0 ? pattern.length() : end + 1;
      // The JDK also ends a comment at a NUL, or at an LF that a quotation has turned into an
      // escape.
      FallBackToJdk.unless(!pattern.substring(at, next).matches("(?s).*(\0|\\\\x\\{).*"));
      at = next;
    }
  }

  private Term term(int depth) {
    int start = at;
    int c = pattern.codePointAt(at);
    at += Character.charCount(c);
    boolean multiline = (flags & Pattern.MULTILINE) != 0;
    FallBackToJdk.unless("*+?{".indexOf(c) < 0);
    return switch (c) {
      case '(' -> group(depth);
      case '[' -> characterClass(start);
      case '\\' -> escape(start);
      case '.' -> oneChar(start);
      case '^' -> new Term.Assertion(multiline ? Kind.LINE_START : Kind.INPUT_START);
      case '$' -> new Term.Assertion(multiline ? Kind.LINE_END : Kind.INPUT_END_OR_FINAL_LF);
      default -> literal(c);
    };
  }

  private Term quantified(Term body, int firstGroup) {
    skipWhitespaceAndComments();
    int min = lookingAt("+") ? 1 : 0;
    int max = lookingAt("?") ? 1 : Term.Repetition.UNBOUNDED;
    if (consume("{")) {
      String[] bounds = readArgumentUpTo('}').split(",", -1);
      String upper = bounds[bounds.length - 1];
      min = Integer.parseInt(bounds[0]);
      max = upper.isEmpty() ? Term.Repetition.UNBOUNDED : Integer.parseInt(upper);
    } else if (!consume("*") && !consume("+") && !consume("?")) {
      return body;
    }
    skipWhitespaceAndComments();
    if (!consume("+")) {
      return new Term.Repetition(body, min, max, consume("?"));
    }
    // The quantifier is possessive.
    jdkOnlyGroups.set(firstGroup, groupCount + 1);
    return new Term.Atomic(new Term.Repetition(new Term.Atomic(body), min, max, false));
  }

  private Term group(int depth) {
    int outerFlags = flags;
    int start = at;
    boolean lookaroundOrAtomic =
        consume("?=") || consume("?!") || consume("?<=") || consume("?<!") || consume("?>");
    String opening = pattern.substring(start, at);
    int number = 0;
    if (!lookaroundOrAtomic && consume("?<")) {
      number = ++groupCount;
      groupNumbers.put(readArgumentUpTo('>'), number);
    } else if (!lookaroundOrAtomic && consume("?")) {
      if (readFlags()) {
        skipWhitespaceAndComments();
        FallBackToJdk.unless(!lookingAt("{"));
        return EMPTY;
      }
    } else if (!lookaroundOrAtomic) {
      number = ++groupCount;
    }
    int firstGroup = groupCount + 1;
    int approximationsBefore = approximations.size();
    Term body = alternation(depth + 1);
    FallBackToJdk.unless(consume(")"));
    if (flags != outerFlags) {
      setFlags(outerFlags);
    }
    if (!lookaroundOrAtomic) {
      return number > 0 ? new Term.Group(number, body) : new Term.Sequence(List.of(body));
    }
    jdkOnlyGroups.set(firstGroup, groupCount + 1);
    if (opening.equals("?>")) {
      return new Term.Atomic(body);
    }
    // A lookaround with an approximate body is dropped: if negated, it would reject real matches.
    return approximations.size() > approximationsBefore
        ? EMPTY
        : lookaround(body, opening.contains("<"), opening.endsWith("!"));
  }

  private Term lookaround(Term body, boolean behind, boolean negated) {
    if (behind
        && body.contains(
            term -> term instanceof Term.Repetition loop && loop.max() > MAX_LOOKBEHIND_COUNT)) {
      return approximate(EMPTY, "a lookbehind of unbounded length");
    }
    return body instanceof Term.OneChar one
        ? new Term.Assertion(behind ? Kind.PREVIOUS_CHAR : Kind.NEXT_CHAR, one.atom(), negated)
        : new Term.Lookaround(body, behind, negated);
  }

  /** Reads inline flags, and returns whether they stand alone and open no group. */
  private boolean readFlags() {
    for (boolean on = true; !lookingAt(")") && !lookingAt(":"); at++) {
      int bit = FLAG_LETTERS.indexOf(pattern.charAt(at));
      on &= !lookingAt("-");
      FallBackToJdk.unless(bit >= 0 || lookingAt("-"));
      int mask = bit < 0 ? 0 : 1 << bit | (lookingAt("U") ? Pattern.UNICODE_CASE : 0);
      setFlags(on ? flags | mask : flags & ~mask);
    }
    return pattern.charAt(at++) == ')';
  }

  /** Lets the JDK find the end of a class: it is the first bracket that makes a valid pattern. */
  private Term characterClass(int start) {
    while (true) {
      readUpTo(']');
      try {
        Pattern.compile(pattern.substring(start, at), flags);
        return oneChar(start);
      } catch (PatternSyntaxException e) {
        FallBackToJdk.unless(at - start < 10_000);
      }
    }
  }

  private Term escape(int start) {
    int c = pattern.codePointAt(at);
    at += Character.charCount(c);
    if (c == 'b') {
      skipWhitespaceAndComments();
    }
    FallBackToJdk.unless(
        (c != 'b' || !lookingAt("{")) && (!inCommentsMode() || "cNk0123456789".indexOf(c) < 0));
    return switch (c) {
      case 'A' -> new Term.Assertion(Kind.INPUT_START);
      case 'z' -> new Term.Assertion(Kind.INPUT_END);
      case 'Z' -> new Term.Assertion(Kind.INPUT_END_OR_FINAL_LF);
      case 'b', 'B' ->
          new Term.Assertion(Kind.WORD_BOUNDARY, Atom.of("\\b.", flags | Pattern.DOTALL), c == 'B');
      case 'G' -> {
        usesSearchStart = true;
        yield approximate(EMPTY, "\\G");
      }
      case 'R' -> lineBreak();
      case 'X', 'k', '1', '2', '3', '4', '5', '6', '7', '8', '9' -> backreferenceOrGrapheme(c);
      case 'd', 'D', 's', 'S', 'w', 'W', 'h', 'H', 'v', 'V' -> oneChar(start);
      case 'p', 'P' -> {
        FallBackToJdk.unless(
            consume("{")
                ? !readArgumentUpTo('}').isEmpty()
                : Character.isLetter(pattern.charAt(at++)));
        yield oneChar(start);
      }
      default -> literal(escapedLiteral(c));
    };
  }

  private int escapedLiteral(int c) {
    return switch (c) {
      case 'a', 'e', 'f', 'n', 'r', 't' -> "\7\33\f\n\r\t".charAt("aefnrt".indexOf(c));
      case 'c' -> {
        FallBackToJdk.unless(pattern.charAt(at) < 0x80);
        yield pattern.charAt(at++) ^ 0x40;
      }
      case 'N' -> Character.codePointOf(readUpTo('}').substring(1));
      case 'x' -> consume("{") ? Integer.parseInt(readArgumentUpTo('}'), 16) : readHex(2);
      case '0' -> readDigits(pattern.charAt(at) <= '3' ? 3 : 2, 8);
      case 'u' -> {
        int unit = readHex(4);
        yield Character.isHighSurrogate((char) unit) && consume("\\u")
            ? surrogatePair(unit, readHex(4))
            : unit;
      }
      default -> c;
    };
  }

  private static int surrogatePair(int high, int low) {
    FallBackToJdk.unless(Character.isLowSurrogate((char) low));
    return Character.toCodePoint((char) high, (char) low);
  }

  private int readHex(int length) {
    int end = at + length;
    int value = readDigits(length, 16);
    FallBackToJdk.unless(at == end);
    return value;
  }

  private int readDigits(int maxDigits, int radix) {
    int value = 0;
    for (int end = Math.min(pattern.length(), at + maxDigits);
        at < end && pattern.charAt(at) < 0x80 && Character.digit(pattern.charAt(at), radix) >= 0;
        at++) {
      value = value * radix + Character.digit(pattern.charAt(at), radix);
    }
    return value;
  }

  private Term backreferenceOrGrapheme(int c) {
    if (c == 'k') {
      readUpTo('>');
    } else if (c != 'X') {
      readDigits(Integer.MAX_VALUE - at, 10);
    }
    return approximate(ANYTHING, c == 'X' ? "\\X" : "a backreference");
  }

  /**
   * Parses {@code \R}. The JDK does not backtrack into one that is repeated, as this term would.
   */
  private Term lineBreak() {
    if (inCommentsMode() || pattern.matches("(?s).*(\\\\R|\\))[*+?{].*")) {
      approximations.add("\\R and a repetition");
    }
    Term crLf = new Term.Sequence(List.of(literal('\r'), literal('\n')));
    return new Term.Alternation(List.of(crLf, new Term.OneChar(Atom.of("\\v", flags))));
  }

  private Term literal(int c) {
    Term known = literals.computeIfAbsent(c, this::newLiteral);
    return known instanceof Term.OneChar
        ? known
        : approximate(new Term.OneChar(Atom.ANY), "a letter like ß in any case");
  }

  private Term newLiteral(int c) {
    // In the JDK a lone surrogate can match half of a pair. The automaton reads whole code points.
    FallBackToJdk.unless(c < Character.MIN_SURROGATE || c > Character.MAX_SURROGATE);
    Atom atom = Atom.literal(c, flags);
    // The JDK folds the case of a letter without a capital, such as ß, inside a run of literals but
    // not on its own. No atom can say that, so EMPTY marks it for approximation.
    boolean lacksCapital =
        atom.literal() < 0 && Character.isLowerCase(c) && Character.toUpperCase(c) == c;
    return lacksCapital ? EMPTY : new Term.OneChar(atom);
  }

  private Term oneChar(int start) {
    return new Term.OneChar(Atom.of(pattern.substring(start, at), flags));
  }

  private Term approximate(Term wider, String construct) {
    approximations.add(construct);
    return wider;
  }

  /** Returns the text up to a character, and consumes both. */
  private String readUpTo(char end) {
    int start = at;
    at = pattern.indexOf(end, at) + 1;
    FallBackToJdk.unless(at > 0);
    return pattern.substring(start, at - 1);
  }

  /** Reads a name or a count, and gives up if comments mode may have put anything else in it. */
  private String readArgumentUpTo(char end) {
    String word = readUpTo(end);
    FallBackToJdk.unless(!inCommentsMode() || word.matches("[\\w,=]*"));
    return word;
  }

  private boolean lookingAt(String text) {
    return pattern.startsWith(text, at);
  }

  private boolean consume(String text) {
    boolean found = lookingAt(text);
    if (found) {
      at += text.length();
    }
    return found;
  }
}
