package org.filterchain.regex.automaton;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** Works out the {@link Window}s of a pattern: one for each place in it that every match passes. */
final class WindowFinder {
  private static final int MAX_ROWS = 32;
  private static final int MAX_PLACES = 64;

  private final Extent extent;
  private final double[] shares;
  private final Map<Atom, BitSet> firstBytes = new HashMap<>();

  /** The start of a text that matches. Only an open one is known to go on with the next term. */
  private record Row(List<BitSet> sets, boolean open) {
    Row plus(BitSet set, boolean staysOpen) {
      List<BitSet> longer = new ArrayList<>(sets);
      longer.add(set);
      return open ? new Row(longer, staysOpen && longer.size() < Window.LENGTH) : this;
    }
  }

  WindowFinder(Extent extent, double[] shares) {
    this.extent = extent;
    this.shares = shares;
  }

  /** Returns a term's windows, the rarest first. */
  List<Window> windows(Term term) {
    List<Term> row = new ArrayList<>();
    flatten(term, row);
    List<Window> windows = new ArrayList<>();
    BitSet lead = new BitSet();
    for (int i = 0; i < Math.min(row.size(), MAX_PLACES); i++) {
      Term here = row.get(i);
      List<Term> rest = new ArrayList<>(row.subList(i, row.size()));
      add(rest, lead, 0, windows);
      if (here instanceof Term.Choice) {
        addOneOfEachBranch(here, lead, windows);
      }
      if (here instanceof Term.Around around && !around.negated()) {
        addSeen(around, rest, lead, windows);
      }
      lead = (BitSet) lead.clone();
      addBytes(here, lead);
      if (here instanceof Term.Repeat repeat
          && repeat.least() > 0
          && repeat.least() < repeat.most()) {
        // Its last rounds are next to what follows.
        rest.set(0, new Term.Repeat(repeat.body(), repeat.least(), repeat.least(), false));
        add(rest, lead, 0, windows);
      }
    }
    windows.sort(Comparator.comparingDouble(window -> window.chance(shares)));
    return windows;
  }

  private static void flatten(Term term, List<Term> row) {
    if (term instanceof Term.Sequence
        || term instanceof Term.Group
        || term instanceof Term.Atomic) {
      term.parts().forEach(part -> flatten(part, row));
    } else {
      row.add(term);
    }
  }

  /** What a look sees must be there too. */
  private void addSeen(Term.Around look, List<Term> rest, BitSet lead, List<Window> windows) {
    int length = FixedGroups.lengthOf(look.body());
    BitSet bytes = new BitSet();
    addBytes(look.body(), bytes);
    // The place after a line's own feed would be taken for the start of the next.
    if (look.behind() && length > 0 && !(extent == Extent.LINE_WITH_FEED && bytes.get('\n'))) {
      add(List.of(look.body(), new Term.Sequence(rest)), lead, length, windows);
    }
    for (Window seen : look.behind() ? List.<Window>of() : windows(look.body())) {
      BitSet both = (BitSet) lead.clone();
      both.or(seen.lead());
      windows.add(new Window(seen.rows(), both, seen.behind()));
    }
  }

  private void add(List<Term> terms, BitSet lead, int behind, List<Window> windows) {
    List<Row> rows = extend(List.of(new Row(List.of(), true)), new Term.Sequence(terms));
    if (rows.stream().noneMatch(row -> row.sets().isEmpty())) {
      windows.add(new Window(rows.stream().map(Row::sets).toList(), lead, behind));
    }
  }

  private void addOneOfEachBranch(Term choice, BitSet lead, List<Window> windows) {
    Window union = new Window(new ArrayList<>(), (BitSet) lead.clone(), 0);
    for (Term branch : choice.parts()) {
      List<Window> own = choice.parts().size() > MAX_ROWS ? List.of() : windows(branch);
      if (own.isEmpty() || own.get(0).behind() > 0) {
        return;
      }
      union.rows().addAll(own.get(0).rows());
      union.lead().or(own.get(0).lead());
    }
    windows.add(union);
  }

  private List<Row> extend(List<Row> rows, Term term) {
    List<Row> open = rows.stream().filter(Row::open).toList();
    if (open.isEmpty()) {
      return rows;
    }
    List<Row> result = new ArrayList<>(rows.stream().filter(row -> !row.open()).toList());
    if (term instanceof Term.Single single) {
      open.forEach(row -> result.add(plus(row, single.atom())));
    } else if (term instanceof Term.Look look) {
      open.forEach(row -> result.add(endsLine(look) ? row.plus(setOf('\r', '\n'), false) : row));
    } else if (term instanceof Term.Choice) {
      for (int i = 0; i < term.parts().size() && result.size() <= MAX_ROWS; i++) {
        result.addAll(extend(open, term.parts().get(i)));
      }
    } else if (term instanceof Term.Repeat repeat) {
      result.addAll(repeated(open, repeat));
    } else {
      List<Row> longer = open;
      for (Term part : term.parts()) {
        longer = extend(longer, part);
      }
      result.addAll(longer);
    }
    return result.size() > MAX_ROWS ? closed(rows) : result;
  }

  private List<Row> repeated(List<Row> rows, Term.Repeat repeat) {
    if (repeat.body().mayBeEmpty() && repeat.most() > 1) {
      return closed(rows);
    }
    List<Row> result = new ArrayList<>();
    List<Row> current = rows;
    for (int round = 0; round < repeat.most(); round++) {
      if (round - repeat.least() == 2 || round == Window.LENGTH) {
        current = closed(current);
        break;
      }
      if (round >= repeat.least()) {
        result.addAll(current);
        current = current.stream().filter(Row::open).toList();
      }
      current = extend(current, repeat.body());
    }
    result.addAll(current);
    return result;
  }

  private static List<Row> closed(List<Row> rows) {
    return rows.stream().map(row -> new Row(row.sets(), false)).toList();
  }

  private boolean endsLine(Term.Look look) {
    Term.Look.Kind kind = look.kind();
    return extent == Extent.LINE
        && (kind == Term.Look.Kind.END
            || kind == Term.Look.Kind.LINE_END
            || kind == Term.Look.Kind.LAST_LINE_END);
  }

  private Row plus(Row row, Atom atom) {
    if (atom.literal() < 0x80) {
      return row.plus(firstBytes(atom), atom.ascii());
    }
    Row longer = row;
    for (byte value : Character.toString(atom.literal()).getBytes(UTF_8)) {
      longer = longer.plus(setOf(value & 0xFF), true);
    }
    return longer;
  }

  private void addBytes(Term term, BitSet bytes) {
    if (term instanceof Term.Single single) {
      bytes.or(firstBytes(single.atom()));
    }
    term.parts().forEach(part -> addBytes(part, bytes));
  }

  /** Which other characters an atom has is not worked out: any byte of them may be one. */
  private BitSet firstBytes(Atom atom) {
    BitSet set = firstBytes.get(atom);
    if (set == null) {
      set = new BitSet();
      IntPredicate test = atom.open();
      for (int c = 0; c < 0x80; c++) {
        set.set(c, test.test(c) && !(extent == Extent.LINE && extent.endsAt((byte) c)));
      }
      set.set(0x80, 0x100, !atom.ascii());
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
