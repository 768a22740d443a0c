package org.filterchain.regex.automaton;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An immutable pattern as a graph of instructions, whose forks are in the JDK's order. */
public final class Program {
  /** The index of the instruction that ends a match. */
  static final int MATCH = 0;

  enum Op {
    MATCH,
    /** Takes a character of the atom that the argument numbers. */
    TAKE,
    /** Tries {@code next}, and then {@code other}. */
    FORK,
    /** Notes the place in the slot that the argument numbers. */
    SAVE,
    /** Goes on if the look that the argument numbers holds. */
    LOOK,
    /** Starts a round of a loop that may take nothing. The argument is the loop's depth. */
    ENTER,
    /** Ends such a round. One that took nothing ends the loop, at {@code other}. */
    LEAVE
  }

  record Instruction(Op op, int argument, int next, int other) {
    boolean hasOther() {
      return op == Op.FORK || op == Op.LEAVE;
    }
  }

  /** A graph of its own, which is run from a place to learn whether a longer look holds there. */
  record Probe(int start, boolean behind, boolean negated) {}

  final Term term;
  final List<Instruction> instructions;
  final List<Atom> atoms;
  final List<Term.Look> looks;

  /** The probe of each look that needs one, by the look's number. */
  final @Nullable Probe[] probes;

  /** Those numbers, as bits. */
  final int probed;

  final int groups;

  /** An instruction that takes nothing, and leads to the first. */
  final int start;

  /** Whether a match starts at one place. */
  final Probe anchored;

  /** The most characters that a match can have. */
  final long longest;

  /** Whether the JDK might look behind at half of a surrogate pair. */
  final boolean seesHalves;

  final boolean hasEmptyRounds;

  /** The instructions that the search itself passes, and not only a probe; null for all. */
  private final @Nullable Set<Integer> searched;

  private final PatternParser parsed;
  private final BitSet unevenGroups = new BitSet();
  private final Optional<String> widening;

  private Program(PatternParser parsed, Term term, Compiler compiled, Optional<String> widening) {
    this.parsed = parsed;
    this.term = term;
    this.groups = parsed.groups;
    this.start = compiled.start;
    this.anchored = new Probe(compiled.anchoredStart, false, false);
    this.longest = term.longest();
    this.instructions = compiled.graph.instructions;
    this.atoms = List.copyOf(compiled.graph.atoms.keySet());
    this.looks = compiled.graph.looks;
    this.probes = new Probe[looks.size()];
    compiled.graph.probes.forEach((look, probe) -> probes[look] = probe);
    this.probed = compiled.graph.probes.keySet().stream().mapToInt(look -> 1 << look).sum();
    this.hasEmptyRounds = compiled.hasEmptyRounds;
    this.seesHalves = seesHalves(term, false);
    this.widening = widening;
    this.searched = probed == 0 ? null : compiled.graph.reached(start, true, true);
    unevenGroups.or(parsed.unevenGroups);
    unevenGroups.or(compiled.unevenGroups);
  }

  /** Returns the program of a valid pattern; nothing if it is too large, or of a rare form. */
  public static Optional<Program> of(String pattern, int flags) {
    try {
      PatternParser parser = new PatternParser(pattern, flags);
      Term term = parser.parse();
      // Only counted repeats make a program much longer than its pattern.
      int limit = 20_000 + 3 * pattern.length();
      Compiler exact = parser.widenings.isEmpty() ? Compiler.exactly(term, limit) : null;
      return Optional.of(
          exact != null
              ? new Program(parser, term, exact, Optional.empty())
              : new Program(
                  parser,
                  term,
                  Compiler.widely(term, limit),
                  Optional.of(
                      parser.widenings.stream()
                          .findFirst()
                          .orElse(
                              "a repeat of what may be empty, or too many look-arounds and atomic"
                                  + " parts"))));
    } catch (Unsupported e) {
      return Optional.empty();
    }
  }

  private static boolean seesHalves(Term part, boolean behind) {
    if (part instanceof Term.Around around) {
      return seesHalves(around.body(), behind || around.behind());
    }
    if (part instanceof Term.Look look) {
      return look.kind() == Term.Look.Kind.BEHIND && !look.atom().isNarrow();
    }
    boolean sees = behind && part instanceof Term.Single single && !single.atom().isNarrow();
    for (Term inner : part.parts()) {
      sees |= seesHalves(inner, behind);
    }
    return sees;
  }

  boolean isSearched(int instruction) {
    return searched == null || searched.contains(instruction);
  }

  /** Returns whether this finds just the JDK's matches. If not, it finds those and more. */
  public boolean isExact() {
    return widening.isEmpty();
  }

  /** Returns the form for which it is not exact. */
  public Optional<String> widening() {
    return widening;
  }

  /** Returns whether a search may skip text in which no match starts. */
  public boolean maySkip() {
    // What a failed attempt has left in a group can still be there in a later match.
    return !parsed.seesSearchStart && unevenGroups.isEmpty();
  }

  /** Returns whether a group captures here what it does in the JDK. */
  public boolean capturesExactly(int group) {
    return isExact() && !unevenGroups.get(group);
  }

  /** Returns whether every match holds a CR or an LF. */
  public boolean needsLineBreak() {
    return needsLineBreak(term);
  }

  private static boolean needsLineBreak(Term part) {
    if (part instanceof Term.Single single) {
      Atom atom = single.atom();
      return atom.literal() == '\n'
          || atom.literal() == '\r'
          || List.of("\\v", "[\\r\\n]", "[\\n\\r]").contains(atom.source());
    }
    int needing = 0;
    for (Term inner : part.parts()) {
      needing += needsLineBreak(inner) ? 1 : 0;
    }
    return part instanceof Term.Choice
        ? needing == part.parts().size()
        : needing > 0 && !(part instanceof Term.Repeat repeat && repeat.least() == 0);
  }

  /** Returns the number of a named group, or throws IllegalArgumentException. */
  public int group(String name) {
    Integer number = parsed.groupNames.get(name);
    if (number == null) {
      throw new IllegalArgumentException("the pattern has no group named \"" + name + "\"");
    }
    return number;
  }
}
