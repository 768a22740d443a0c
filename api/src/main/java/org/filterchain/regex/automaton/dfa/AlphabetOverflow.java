package org.filterchain.regex.automaton.dfa;

/**
 * Thrown when a text has more classes of characters than the tables have columns. The search must
 * start again with a {@linkplain DfaCache#wider wider} cache.
 */
public final class AlphabetOverflow extends RuntimeException {
  private static final long serialVersionUID = 1;

  AlphabetOverflow() {
    super(null, null, false, false);
  }
}
