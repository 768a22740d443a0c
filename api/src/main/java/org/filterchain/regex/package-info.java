/**
 * Regular expressions on blocks of UTF-8, with the syntax and the results of {@code
 * java.util.regex}. Compile a {@link org.filterchain.regex.Regex} once, and open a {@link
 * org.filterchain.regex.Searcher} for each stream.
 *
 * <p>Most patterns run as a lazy DFA, in linear time and without recursion. The rest run on the
 * JDK's backtracking engine, with a time limit and a guard against stack overflow.
 */
@NullMarked
package org.filterchain.regex;

import org.jspecify.annotations.NullMarked;
