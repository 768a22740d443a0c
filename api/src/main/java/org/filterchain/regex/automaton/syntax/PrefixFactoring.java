package org.filterchain.regex.automaton.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Factors common prefixes out of an alternation, so that a list of words becomes a trie: {@code
 * cat|dog|cow} becomes {@code c(?:at|ow)|dog}. Each branch is given as a list of terms.
 */
final class PrefixFactoring {
  private static final int MAX_DEPTH = 60;

  private PrefixFactoring() {}

  /** Returns a term that has the same matches as the alternation, in the same order of priority. */
  static Term factor(List<List<Term>> branches) {
    return factor(branches, 0, 0);
  }

  /**
   * Factors branches whose terms before the index {@code from} are equal and already dealt with.
   */
  private static Term factor(List<List<Term>> branches, int from, int depth) {
    List<Term> first = branches.get(0);
    int prefixEnd = branches.size() == 1 ? first.size() : from;
    while (branches.size() > 1 && allShareTerm(branches, prefixEnd)) {
      prefixEnd++;
    }
    List<Term> sequence = new ArrayList<>(first.subList(from, prefixEnd));
    if (branches.size() > 1) {
      List<Term> suffixes = new ArrayList<>();
      for (List<List<Term>> bucket :
          depth < MAX_DEPTH
              ? bucketsByTerm(branches, prefixEnd)
              : branches.stream().map(List::of).toList()) {
        suffixes.add(factor(bucket, prefixEnd, depth + 1));
      }
      sequence.add(new Term.Alternation(suffixes));
    }
    return sequence.size() == 1 ? sequence.get(0) : new Term.Sequence(sequence);
  }

  private static boolean allShareTerm(List<List<Term>> branches, int index) {
    for (List<Term> branch : branches) {
      if (!shareTerm(branches.get(0), branch, index)) {
        return false;
      }
    }
    return true;
  }

  /** Only a term that matches in one way can be shared. Any other would change the priorities. */
  private static boolean shareTerm(List<Term> one, List<Term> other, int index) {
    if (index >= Math.min(one.size(), other.size())) {
      return false;
    }
    if (one.get(index) instanceof Term.OneChar left) {
      return other.get(index) instanceof Term.OneChar right && left.atom().equals(right.atom());
    }
    return one.get(index) instanceof Term.Assertion left
        && other.get(index) instanceof Term.Assertion right
        && left.isSameAs(right);
  }

  /**
   * Collects the branches that share their term at an index. Joining an earlier bucket moves a
   * branch ahead of those in between. That is safe only if they cannot match the same text, which
   * is known only if each starts with a different literal.
   */
  private static List<List<List<Term>>> bucketsByTerm(List<List<Term>> branches, int index) {
    List<List<List<Term>>> buckets = new ArrayList<>();
    Map<Integer, List<List<Term>>> joinable = new HashMap<>();
    int caseFlags = -1;
    for (List<Term> branch : branches) {
      Atom head =
          index < branch.size() && branch.get(index) instanceof Term.OneChar one
              ? one.atom()
              : Atom.ANY;
      int literal = head.caseFoldedLiteral();
      boolean cased = literal >= 0x80 || Character.isLetter(literal);
      if (literal < 0 || (cased && head.flags() != caseFlags)) {
        joinable.clear();
      }
      if (cased) {
        caseFlags = head.flags();
      }
      List<List<Term>> bucket =
          literal >= 0 || buckets.isEmpty()
              ? joinable.get(literal)
              : buckets.get(buckets.size() - 1);
      if (bucket != null && shareTerm(bucket.get(0), branch, index)) {
        bucket.add(branch);
      } else {
        buckets.add(new ArrayList<>(List.of(branch)));
        if (literal >= 0) {
          joinable.put(literal, buckets.get(buckets.size() - 1));
        }
      }
    }
    return buckets;
  }
}
