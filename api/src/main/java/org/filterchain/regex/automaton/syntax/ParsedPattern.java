package org.filterchain.regex.automaton.syntax;

import java.util.BitSet;
import java.util.Map;
import java.util.Optional;

/**
 * A pattern's syntax tree, and what else the parser has learnt.
 *
 * @param approximation the first construct that was replaced by one that matches more, in words for
 *     the user; empty if the tree is exact
 * @param jdkOnlyGroups the groups inside lookarounds, atomic groups and possessive repetitions. The
 *     JDK keeps what these have captured when it backtracks, which an automaton cannot imitate
 * @param usesSearchStart whether the pattern has {@code \G}
 */
public record ParsedPattern(
    Term root,
    int groupCount,
    Map<String, Integer> groupNumbers,
    Optional<String> approximation,
    BitSet jdkOnlyGroups,
    boolean usesSearchStart) {}
