package org.filterchain.regex.automaton.nfa;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.filterchain.regex.automaton.nfa.Nfa.Instruction;
import org.filterchain.regex.automaton.nfa.Nfa.Op;
import org.filterchain.regex.automaton.syntax.FallBackToJdk;
import org.filterchain.regex.automaton.syntax.Term;

/**
 * Compiles a syntax tree into an {@link Nfa}. It works from the pattern's end to its start, so each
 * instruction's successor exists already, and only a loop needs patching.
 */
public final class NfaCompiler {
  private final NfaBuilder builder;

  /** If false, lookarounds are dropped, and atomic groups are compiled as ordinary ones. */
  private final boolean exact;

  private final BitSet jdkOnlyGroups = new BitSet();
  private boolean hasEmptyIterations;

  /**
   * Where in the pattern a term stands.
   *
   * @param loopDepth how many loops enclose it, inside the nearest lookaround or atomic group
   * @param reversed whether the text is read backwards here, as in a lookbehind
   * @param allowsEmptyIterations false inside a lookbehind or an atomic group, whose constructions
   *     cannot reproduce the JDK's rule that an empty iteration ends its loop
   */
  private record Context(int loopDepth, boolean reversed, boolean allowsEmptyIterations) {
    Context inLoop() {
      return new Context(loopDepth + 1, reversed, allowsEmptyIterations);
    }

    Context inLookaround(boolean behind) {
      return new Context(0, behind, allowsEmptyIterations && !behind);
    }

    Context inAtomicGroup() {
      return new Context(0, false, false);
    }
  }

  private NfaCompiler(int maxSize, boolean exact) {
    this.builder = new NfaBuilder(maxSize);
    this.exact = exact;
  }

  /** Returns an NFA with exactly the tree's matches, if there is one of at most some size. */
  public static Optional<Nfa> compileExact(Term root, int maxSize) {
    try {
      return Optional.of(new NfaCompiler(maxSize, true).compileRoot(root));
    } catch (FallBackToJdk e) {
      return Optional.empty();
    }
  }

  /** Returns an NFA with the tree's matches and perhaps more, or throws {@link FallBackToJdk}. */
  public static Nfa compileApproximate(Term root, int maxSize) {
    return new NfaCompiler(maxSize, false).compileRoot(root);
  }

  private Nfa compileRoot(Term root) {
    int first = compile(root, Nfa.MATCH, new Context(0, false, true));
    Nfa.Traits traits =
        new Nfa.Traits(
            root.maxLength(),
            hasEmptyIterations,
            looksBehindAtSurrogates(root, false),
            jdkOnlyGroups);
    return new Nfa(builder, builder.addEntry(first), builder.addEntry(first), traits);
  }

  /** Adds a term that continues at {@code next}, and returns its first instruction. */
  private int compile(Term term, int next, Context context) {
    if (term instanceof Term.OneChar one) {
      return builder.addChar(one.atom(), next);
    }
    if (term instanceof Term.Assertion assertion) {
      return builder.addAssertion(assertion, next);
    }
    if (term instanceof Term.Lookaround lookaround) {
      if (!exact) {
        return next;
      }
      int body = compile(lookaround.body(), Nfa.MATCH, context.inLookaround(lookaround.behind()));
      return builder.addLookaround(body, lookaround.behind(), lookaround.negated(), next);
    }
    if (term instanceof Term.Atomic atomic && exact && !(atomic.body() instanceof Term.OneChar)) {
      FallBackToJdk.unless(!context.reversed());
      int body = compile(atomic.body(), Nfa.MATCH, context.inAtomicGroup());
      // If nothing follows the group, nothing can fail and backtrack into it.
      return next == Nfa.MATCH ? body : builder.addAtomic(body, next);
    }
    if (term instanceof Term.Group group) {
      int end = builder.add(Op.SAVE, 2 * group.number() + 1, next, 0);
      return builder.add(Op.SAVE, 2 * group.number(), compile(group.body(), end, context), 0);
    }
    if (term instanceof Term.Repetition repetition) {
      checkFixedLengthLoop(repetition, context);
      return repetition(repetition, next, repetition.max() > 1 ? context.inLoop() : context);
    }
    return children(term, next, context);
  }

  /** Adds the children of an alternation side by side, and those of any other term in sequence. */
  private int children(Term parent, int next, Context context) {
    List<Term> children = parent.children();
    int last = children.size() - 1;
    int first = next;
    for (int i = last; i >= 0; i--) {
      Term child = children.get(context.reversed() ? last - i : i);
      if (parent instanceof Term.Alternation && i < last) {
        first = builder.add(Op.SPLIT, 0, compile(child, next, context), first);
      } else {
        first = compile(child, first, context);
      }
    }
    return first;
  }

  /**
   * Adds the optional iterations, as a loop or unrolled, and then the required ones before them.
   */
  private int repetition(Term.Repetition repetition, int exit, Context context) {
    int first = exit;
    int required = repetition.min();
    if (repetition.max() == Term.Repetition.UNBOUNDED) {
      int split = builder.reserve();
      int iteration = iteration(repetition, split, exit, context);
      builder.instructions.set(split, split(repetition, iteration, exit));
      // The loop's own body serves as the last of the required iterations.
      first = required > 0 ? iteration : split;
      required--;
    } else {
      for (int i = repetition.min(); i < repetition.max(); i++) {
        Instruction split = split(repetition, iteration(repetition, first, exit, context), exit);
        first = builder.add(Op.SPLIT, 0, split.next(), split.alternative());
      }
    }
    for (int i = 0; i < required; i++) {
      first = iteration(repetition, first, exit, context);
    }
    return first;
  }

  private static Instruction split(Term.Repetition repetition, int iteration, int exit) {
    return repetition.lazy()
        ? new Instruction(Op.SPLIT, 0, exit, iteration)
        : new Instruction(Op.SPLIT, 0, iteration, exit);
  }

  private int iteration(Term.Repetition repetition, int next, int exit, Context context) {
    Term body = repetition.body();
    if (repetition.max() == 1 || !body.canMatchEmpty()) {
      return compile(body, next, context);
    }
    FallBackToJdk.unless(!exact || context.allowsEmptyIterations());
    hasEmptyIterations = true;
    int end = builder.add(Op.ITERATION_END, context.loopDepth(), next, exit);
    return builder.add(Op.ITERATION_START, context.loopDepth(), compile(body, end, context), 0);
  }

  /**
   * The JDK has special code for a loop whose body has a fixed length. When that backtracks, it
   * keeps what nested groups have captured, and it restores the body's own group over a later
   * capture. So those groups are left to the JDK, and such a loop with an empty body has no exact
   * NFA.
   */
  private void checkFixedLengthLoop(Term.Repetition repetition, Context context) {
    Term body = repetition.body();
    if (body.contains(
        term ->
            term instanceof Term.Alternation
                || (term instanceof Term.Repetition inner && inner.min() != inner.max()))) {
      return;
    }
    FallBackToJdk.unless(!exact || !body.canMatchEmpty());
    if (repetition.min() != 0 || repetition.max() != 1) {
      (context.loopDepth() == 0 ? body.children() : List.of(body)).forEach(this::markJdkOnly);
    }
  }

  private void markJdkOnly(Term term) {
    if (term instanceof Term.Group group) {
      jdkOnlyGroups.set(group.number());
    }
    term.children().forEach(this::markJdkOnly);
  }

  private static boolean looksBehindAtSurrogates(Term term, boolean inLookbehind) {
    if (term instanceof Term.Lookaround lookaround) {
      return looksBehindAtSurrogates(lookaround.body(), inLookbehind || lookaround.behind());
    }
    if (term instanceof Term.Assertion assertion) {
      return assertion.kind() == Term.Assertion.Kind.PREVIOUS_CHAR && !assertion.atom().isBmpOnly();
    }
    boolean found = inLookbehind && term instanceof Term.OneChar one && !one.atom().isBmpOnly();
    for (Term child : term.children()) {
      found |= looksBehindAtSurrogates(child, inLookbehind);
    }
    return found;
  }
}
