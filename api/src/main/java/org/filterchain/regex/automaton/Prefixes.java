package org.filterchain.regex.automaton;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Lets the branches of a choice share their starts, so that a list of words becomes a tree. */
final class Prefixes {
  private static final int MAX_DEPTH = 60;

  private Prefixes() {}

  /** Returns a term that tries the same matches in the same order as a choice of some rows. */
  static Term shared(List<List<Term>> rows) {
    return shared(rows, 0, 0);
  }

  /** The rows are equal before an index. */
  private static Term shared(List<List<Term>> rows, int from, int depth) {
    List<Term> first = rows.get(0);
    int fork = rows.size() == 1 ? first.size() : from;
    while (rows.size() > 1 && allAgreeAt(rows, fork)) {
      fork++;
    }
    List<Term> row = new ArrayList<>(first.subList(from, fork));
    if (rows.size() > 1) {
      List<Term> branches = new ArrayList<>();
      for (List<List<Term>> group :
          depth < MAX_DEPTH ? groups(rows, fork) : rows.stream().map(List::of).toList()) {
        branches.add(shared(group, fork, depth + 1));
      }
      row.add(new Term.Choice(branches));
    }
    return row.size() == 1 ? row.get(0) : new Term.Sequence(row);
  }

  private static boolean allAgreeAt(List<List<Term>> rows, int at) {
    for (List<Term> row : rows) {
      if (!agreeAt(rows.get(0), row, at)) {
        return false;
      }
    }
    return true;
  }

  /** Only what can match in just one way may be shared. */
  private static boolean agreeAt(List<Term> one, List<Term> other, int at) {
    if (at >= Math.min(one.size(), other.size())) {
      return false;
    }
    if (one.get(at) instanceof Term.Single single) {
      return other.get(at) instanceof Term.Single twin && single.atom().equals(twin.atom());
    }
    return one.get(at) instanceof Term.Look look
        && other.get(at) instanceof Term.Look twin
        && look.isLike(twin);
  }

  /** A row may join an earlier group only past rows that start with other letters. */
  private static List<List<List<Term>>> groups(List<List<Term>> rows, int at) {
    List<List<List<Term>>> groups = new ArrayList<>();
    Map<Integer, List<List<Term>>> open = new HashMap<>();
    int cases = -1;
    for (List<Term> row : rows) {
      Atom head =
          at < row.size() && row.get(at) instanceof Term.Single single ? single.atom() : Atom.ANY;
      if (head.letter() < 0 || (hasCase(head) && head.flags() != cases)) {
        open.clear();
      }
      List<List<Term>> group =
          head.letter() >= 0 || groups.isEmpty()
              ? open.get(head.letter())
              : groups.get(groups.size() - 1);
      boolean joins = group != null && agreeAt(group.get(0), row, at);
      cases = hasCase(head) ? head.flags() : cases;
      if (joins) {
        requireNonNull(group).add(row);
      } else {
        groups.add(new ArrayList<>(List.of(row)));
        if (head.letter() >= 0) {
          open.put(head.letter(), groups.get(groups.size() - 1));
        }
      }
    }
    return groups;
  }

  private static boolean hasCase(Atom atom) {
    return atom.letter() >= 0x80 || Character.isLetter(atom.letter());
  }
}
