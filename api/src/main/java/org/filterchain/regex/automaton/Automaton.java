package org.filterchain.regex.automaton;

import org.filterchain.regex.automaton.dfa.AlphabetOverflow;
import org.filterchain.regex.automaton.dfa.DfaCache;
import org.filterchain.regex.automaton.dfa.DfaStepper;
import org.filterchain.regex.automaton.dfa.ForwardSearch;
import org.filterchain.regex.automaton.dfa.Haystack;
import org.filterchain.regex.automaton.dfa.ReverseSearch;
import org.filterchain.regex.automaton.prefilter.Prefilter;
import org.filterchain.regex.automaton.prefilter.PrefilterChooser;
import org.filterchain.regex.automaton.syntax.FallBackToJdk;
import org.filterchain.regex.automaton.syntax.ParsedPattern;
import org.filterchain.regex.automaton.syntax.SearchUnit;
import org.jspecify.annotations.Nullable;

/**
 * Searches one UTF-8 text after another for a pattern. It keeps its DFA states and its prefilter
 * from text to text, so it pays to reuse one. Not thread-safe.
 */
public final class Automaton {
  /** How much the caller needs to know about a match. Each level costs one more pass over it. */
  public enum Detail {
    /** Only whether there is one, and in which line. */
    IS_MATCH,
    BOUNDS,
    GROUPS
  }

  /** The result of a search. */
  public enum SearchResult {
    FOUND,
    NOT_FOUND,
    /**
     * The automaton cannot decide one line, which the JDK must search. Earlier ones have no match.
     */
    GAVE_UP
  }

  private final Haystack text;
  private final PrefilterChooser prefilters;
  private final @Nullable FixedGroups fixedGroups;
  private @Nullable Prefilter prefilter;
  private DfaCache cache;
  private DfaStepper stepper;
  private ForwardSearch forward;
  private ReverseSearch reverse;

  public Automaton(CompiledPattern pattern, SearchUnit unit) {
    ParsedPattern parsed = pattern.parsed;
    this.text = new Haystack(unit);
    this.prefilters = new PrefilterChooser(parsed.root(), unit);
    this.fixedGroups =
        parsed.groupCount() == 0 ? null : FixedGroups.of(parsed.root(), parsed.groupCount());
    use(new DfaCache(pattern.nfa, unit));
  }

  private void use(DfaCache newCache) {
    cache = newCache;
    stepper = new DfaStepper(cache, text);
    forward = new ForwardSearch(cache, text, stepper);
    reverse = new ReverseSearch(cache, text, stepper);
  }

  /** Sets the text to search. All offsets are indexes into this array. */
  public void setText(byte[] bytes, int from, int to) {
    text.reset(bytes, from, to);
    prefilter = prefilters.choose(bytes, from, to);
    stepper.startText();
  }

  /** Lets go of the text, before the automaton is kept for reuse. */
  public void clearText() {
    text.clear();
    reverse.trim();
  }

  /** Returns whether the pattern needs a new DFA state so often that the JDK's engine is faster. */
  public boolean isThrashing() {
    return cache.isThrashing();
  }

  /**
   * Finds the first match at or after an offset, at which a character must start.
   *
   * <p>For {@link Detail#IS_MATCH}, and for {@link SearchResult#GAVE_UP}, the match's bounds are
   * not computed. Then {@code slots[0]} is an offset before which no match starts, and {@code
   * slots[1]} is an offset in the line that has the match, or in which the search gave up.
   *
   * @param slots receives the start and the end of the match, followed for {@link Detail#GROUPS} by
   *     those of each group, or -1 for a group that took no part
   */
  public SearchResult find(int from, Detail detail, int[] slots) {
    while (true) {
      try {
        return search(from, detail, slots) ? SearchResult.FOUND : SearchResult.NOT_FOUND;
      } catch (AlphabetOverflow e) {
        use(cache.wider());
      } catch (FallBackToJdk e) {
        return SearchResult.GAVE_UP;
      }
    }
  }

  private boolean search(int from, Detail detail, int[] slots) {
    if (!forward.find(from, prefilter, detail == Detail.IS_MATCH, slots)) {
      return false;
    }
    if (detail == Detail.BOUNDS) {
      slots[0] = reverse.findStart(slots[0], slots[1]);
    } else if (detail == Detail.GROUPS && fixedGroups != null) {
      slots[0] = reverse.findStart(slots[0], slots[1]);
      fixedGroups.fill(slots);
    } else if (detail == Detail.GROUPS) {
      reverse.findGroups(slots[0], slots[1], slots);
    }
    return true;
  }
}
