package org.filterchain.regex.automaton.prefilter;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.filterchain.regex.automaton.syntax.Atom;
import org.filterchain.regex.automaton.syntax.SearchUnit;
import org.filterchain.regex.automaton.syntax.Term;
import org.filterchain.regex.automaton.syntax.Term.Assertion.Kind;

/**
 * Extracts {@link NeedleSet}s from a pattern, like literal extraction in other engines but with
 * sets of bytes. Every match passes each term of the pattern's top-level sequence, so the possible
 * prefixes of what follows each term make one set.
 */
final class NeedleExtractor {
  private static final int MAX_NEEDLES = 32;
  private static final int MAX_STARTING_TERMS = 64;

  private final SearchUnit unit;
  private final double[] frequencies;
  private final Map<Atom, BitSet> firstBytes = new HashMap<>();

  /**
   * A needle under construction.
   *
   * @param extensible whether it covers all of the terms so far, so that the next can be appended
   */
  private record Prefix(List<BitSet> sets, boolean extensible) {
    Prefix append(BitSet set, boolean staysExtensible) {
      if (!extensible) {
        return this;
      }
      List<BitSet> longer = new ArrayList<>(sets);
      longer.add(set);
      return new Prefix(longer, staysExtensible && longer.size() < NeedleSet.MAX_LENGTH);
    }
  }

  /** Takes the frequency of each byte value in the text. */
  NeedleExtractor(SearchUnit unit, double[] frequencies) {
    this.unit = unit;
    this.frequencies = frequencies;
  }

  /** Returns the needle sets of a term, the rarest first. */
  List<NeedleSet> extract(Term term) {
    List<Term> sequence = new ArrayList<>();
    flatten(term, sequence);
    List<NeedleSet> found = new ArrayList<>();
    BitSet preceding = new BitSet();
    for (int i = 0; i < Math.min(sequence.size(), MAX_STARTING_TERMS); i++) {
      Term current = sequence.get(i);
      List<Term> rest = new ArrayList<>(sequence.subList(i, sequence.size()));
      addPrefixesOf(rest, preceding, 0, found);
      if (current instanceof Term.Alternation) {
        addRarestOfEachBranch(current, preceding, found);
      }
      if (current instanceof Term.Lookaround lookaround && !lookaround.negated()) {
        addRequiredByLookaround(lookaround, rest, preceding, found);
      }
      preceding = (BitSet) preceding.clone();
      addAllBytes(current, preceding);
      if (current instanceof Term.Repetition loop && loop.min() > 0 && loop.min() < loop.max()) {
        // The last iterations are next to what follows: \d+px contains \dpx.
        rest.set(0, new Term.Repetition(loop.body(), loop.min(), loop.min(), false));
        addPrefixesOf(rest, preceding, 0, found);
      }
    }
    found.sort(Comparator.comparingDouble(set -> set.hitRate(frequencies)));
    return found;
  }

  private static void flatten(Term term, List<Term> sequence) {
    if (term instanceof Term.Sequence
        || term instanceof Term.Group
        || term instanceof Term.Atomic) {
      term.children().forEach(child -> flatten(child, sequence));
    } else {
      sequence.add(term);
    }
  }

  /** The text that a positive lookaround matches is as necessary as the match itself. */
  private void addRequiredByLookaround(
      Term.Lookaround lookaround, List<Term> rest, BitSet preceding, List<NeedleSet> found) {
    Term body = lookaround.body();
    if (!lookaround.behind()) {
      for (NeedleSet ahead : extract(body)) {
        BitSet both = (BitSet) preceding.clone();
        both.or(ahead.precedingBytes());
        found.add(new NeedleSet(ahead.needles(), both, ahead.lookbehindLength()));
      }
      return;
    }
    int length = body.byteLength();
    BitSet bytes = new BitSet();
    addAllBytes(body, bytes);
    // A candidate just after a line's own LF would be taken for the start of the next line.
    if (length > 0 && !(unit == SearchUnit.LINE_WITH_LF && bytes.get('\n'))) {
      addPrefixesOf(List.of(body, new Term.Sequence(rest)), preceding, length, found);
    }
  }

  private void addPrefixesOf(
      List<Term> terms, BitSet preceding, int lookbehindLength, List<NeedleSet> found) {
    List<Prefix> prefixes = extend(List.of(new Prefix(List.of(), true)), new Term.Sequence(terms));
    if (prefixes.stream().noneMatch(prefix -> prefix.sets().isEmpty())) {
      List<List<BitSet>> needles = prefixes.stream().map(Prefix::sets).toList();
      found.add(new NeedleSet(needles, preceding, lookbehindLength));
    }
  }

  private void addRarestOfEachBranch(Term alternation, BitSet preceding, List<NeedleSet> found) {
    if (alternation.children().size() > MAX_NEEDLES) {
      return;
    }
    NeedleSet union = new NeedleSet(new ArrayList<>(), (BitSet) preceding.clone(), 0);
    for (Term branch : alternation.children()) {
      List<NeedleSet> sets = extract(branch);
      if (sets.isEmpty() || sets.get(0).lookbehindLength() > 0) {
        return;
      }
      union.needles().addAll(sets.get(0).needles());
      union.precedingBytes().or(sets.get(0).precedingBytes());
    }
    found.add(union);
  }

  /** Appends a term to each prefix that is extensible. If that makes too many, it ends them all. */
  private List<Prefix> extend(List<Prefix> prefixes, Term term) {
    List<Prefix> open = prefixes.stream().filter(Prefix::extensible).toList();
    if (open.isEmpty()) {
      return prefixes;
    }
    List<Prefix> result =
        new ArrayList<>(prefixes.stream().filter(prefix -> !prefix.extensible()).toList());
    if (term instanceof Term.OneChar one) {
      open.forEach(prefix -> result.add(append(prefix, one.atom())));
    } else if (term instanceof Term.Assertion assertion) {
      boolean endsLine = requiresLineEnding(assertion);
      open.forEach(
          prefix -> result.add(endsLine ? prefix.append(setOf('\r', '\n'), false) : prefix));
    } else if (term instanceof Term.Alternation) {
      for (int i = 0; i < term.children().size() && result.size() <= MAX_NEEDLES; i++) {
        result.addAll(extend(open, term.children().get(i)));
      }
    } else if (term instanceof Term.Repetition loop) {
      result.addAll(extendByLoop(open, loop));
    } else {
      List<Prefix> longer = open;
      for (Term child : term.children()) {
        longer = extend(longer, child);
      }
      result.addAll(longer);
    }
    return result.size() > MAX_NEEDLES ? ended(prefixes) : result;
  }

  /** Unrolls the required iterations, and up to two optional ones. */
  private List<Prefix> extendByLoop(List<Prefix> prefixes, Term.Repetition loop) {
    if (loop.body().canMatchEmpty() && loop.max() > 1) {
      return ended(prefixes);
    }
    List<Prefix> result = new ArrayList<>();
    List<Prefix> current = prefixes;
    for (int iterations = 0; iterations < loop.max(); iterations++) {
      if (iterations - loop.min() == 2 || iterations == NeedleSet.MAX_LENGTH) {
        current = ended(current);
        break;
      }
      if (iterations >= loop.min()) {
        result.addAll(current);
        current = current.stream().filter(Prefix::extensible).toList();
      }
      current = extend(current, loop.body());
    }
    result.addAll(current);
    return result;
  }

  private static List<Prefix> ended(List<Prefix> prefixes) {
    return prefixes.stream().map(prefix -> new Prefix(prefix.sets(), false)).toList();
  }

  private boolean requiresLineEnding(Term.Assertion assertion) {
    Kind kind = assertion.kind();
    return unit == SearchUnit.LINE
        && (kind == Kind.INPUT_END || kind == Kind.LINE_END || kind == Kind.INPUT_END_OR_FINAL_LF);
  }

  private Prefix append(Prefix prefix, Atom atom) {
    if (atom.literal() < 0x80) {
      // After a character that may have several bytes, the offset of the next is unknown.
      return prefix.append(firstBytes(atom), atom.asciiOnly());
    }
    Prefix longer = prefix;
    for (byte value : Character.toString(atom.literal()).getBytes(UTF_8)) {
      longer = longer.append(setOf(value & 0xFF), true);
    }
    return longer;
  }

  private void addAllBytes(Term term, BitSet bytes) {
    if (term instanceof Term.OneChar one) {
      bytes.or(firstBytes(one.atom()));
    }
    term.children().forEach(child -> addAllBytes(child, bytes));
  }

  /** Only ASCII is tested. An atom that may match anything else gets all bytes from 0x80 on. */
  private BitSet firstBytes(Atom atom) {
    BitSet set = firstBytes.get(atom);
    if (set == null) {
      set = new BitSet();
      IntPredicate test = atom.newPredicate();
      for (int c = 0; c < 0x80; c++) {
        set.set(c, test.test(c) && !(unit == SearchUnit.LINE && unit.isTerminator((byte) c)));
      }
      set.set(0x80, 0x100, !atom.asciiOnly());
      firstBytes.put(atom, set);
    }
    return set;
  }

  private static BitSet setOf(int... values) {
    BitSet set = new BitSet();
    for (int value : values) {
      set.set(value);
    }
    return set;
  }
}
