package org.filterchain.regex.automaton;

import java.util.List;
import java.util.Optional;
import org.filterchain.regex.automaton.nfa.Nfa;
import org.filterchain.regex.automaton.nfa.NfaCompiler;
import org.filterchain.regex.automaton.syntax.Atom;
import org.filterchain.regex.automaton.syntax.FallBackToJdk;
import org.filterchain.regex.automaton.syntax.ParsedPattern;
import org.filterchain.regex.automaton.syntax.PatternParser;
import org.filterchain.regex.automaton.syntax.Term;

/** A pattern's syntax tree and NFA, and how far their results agree with the JDK's. Immutable. */
public final class CompiledPattern {
  private static final String TOO_COMPLEX =
      "a repetition that can match empty, an atomic group inside a lookbehind, or too many"
          + " lookarounds and atomic groups";

  final ParsedPattern parsed;
  final Nfa nfa;
  private final Optional<String> approximation;

  private CompiledPattern(ParsedPattern parsed, Nfa nfa, Optional<String> approximation) {
    this.parsed = parsed;
    this.nfa = nfa;
    this.approximation = approximation;
  }

  /** Compiles a valid pattern. The result is empty if it is too large, or has a rare construct. */
  public static Optional<CompiledPattern> of(String pattern, int flags) {
    try {
      ParsedPattern parsed = PatternParser.parse(pattern, flags);
      // Only counted repetitions make an NFA much larger than its pattern.
      int maxSize = 20_000 + 3 * pattern.length();
      if (parsed.approximation().isEmpty()) {
        Optional<Nfa> exact = NfaCompiler.compileExact(parsed.root(), maxSize);
        if (exact.isPresent()) {
          return Optional.of(new CompiledPattern(parsed, exact.get(), Optional.empty()));
        }
      }
      Nfa approximate = NfaCompiler.compileApproximate(parsed.root(), maxSize);
      String reason = parsed.approximation().orElse(TOO_COMPLEX);
      return Optional.of(new CompiledPattern(parsed, approximate, Optional.of(reason)));
    } catch (FallBackToJdk e) {
      return Optional.empty();
    }
  }

  /** Returns whether this finds exactly the JDK's matches. If not, it finds those and more. */
  public boolean isExact() {
    return approximation.isEmpty();
  }

  /** Returns the construct that makes this inexact, in words for the user. */
  public Optional<String> approximation() {
    return approximation;
  }

  /** Returns whether a group captures here exactly what it does in the JDK. */
  public boolean capturesExactly(int group) {
    return isExact()
        && !parsed.jdkOnlyGroups().get(group)
        && !nfa.traits().jdkOnlyGroups().get(group);
  }

  /**
   * Returns whether the JDK's result stays the same if it skips text in which no match starts. It
   * does not with {@code \G}, nor if a failed attempt can leave a capture behind for a later match.
   */
  public boolean allowsSkipping() {
    return !parsed.usesSearchStart()
        && parsed.jdkOnlyGroups().isEmpty()
        && nfa.traits().jdkOnlyGroups().isEmpty();
  }

  /** Returns whether every match contains a CR or an LF. */
  public boolean needsLineBreak() {
    return needsLineBreak(parsed.root());
  }

  private static boolean needsLineBreak(Term term) {
    if (term instanceof Term.OneChar one) {
      Atom atom = one.atom();
      return atom.literal() == '\n'
          || atom.literal() == '\r'
          || List.of("\\v", "[\\r\\n]", "[\\n\\r]").contains(atom.source());
    }
    int needing = 0;
    for (Term child : term.children()) {
      if (needsLineBreak(child)) {
        needing++;
      }
    }
    return term instanceof Term.Alternation
        ? needing == term.children().size()
        : needing > 0 && !(term instanceof Term.Repetition loop && loop.min() == 0);
  }

  /** Returns the number of a named group, or throws IllegalArgumentException. */
  public int groupNumber(String name) {
    Integer number = parsed.groupNumbers().get(name);
    if (number == null) {
      throw new IllegalArgumentException("the pattern has no group named \"" + name + "\"");
    }
    return number;
  }
}
