/**
 * A regex engine that finds what {@code java.util.regex} finds, directly in UTF-8. It is a lazy DFA
 * behind a prefilter, as in RE2 and Rust's regex-automata. Not API.
 *
 * <p>One search takes time linear in the text. Lookarounds may reread it, but only a fixed number
 * of times before the automaton gives up. As in those engines, finding <i>all</i> matches can be
 * quadratic, if each search reads far beyond its match.
 *
 * <h2>One pattern, from text to match</h2>
 *
 * <p>Take {@code (?<=user=)(\w+)@example}, and a log with the line {@code ok user=ann@example.org}.
 * The first two steps are taken once. Their result is the immutable {@link
 * org.filterchain.regex.automaton.CompiledPattern}.
 *
 * <ol>
 *   <li><b>{@code syntax}.</b> {@code PatternParser} makes a tree of {@code Term}s: a lookbehind, a
 *       group around a repetition, and eight literals. Each leaf is an {@code Atom}, which matches
 *       one character. The JDK decides which characters those are.
 *   <li><b>{@code nfa}.</b> {@code NfaCompiler} turns the tree into a Thompson NFA, whose splits
 *       are ordered as the JDK would try them. The lookbehind becomes a separate, reversed part of
 *       the NFA, guarded by the cheap assertion that the previous character is {@code =}.
 * </ol>
 *
 * <p>An {@link org.filterchain.regex.automaton.Automaton} takes the other steps, for one thread at
 * a time.
 *
 * <ol start="3">
 *   <li><b>{@code prefilter}.</b> Every match contains {@code @example}. {@code PrefilterChooser}
 *       learns from a 16 KiB sample of the text that two of its bytes, say {@code @} and {@code x},
 *       are rare, and searches for those. From a hit it backs up over the word characters, to the
 *       earliest offset at which a match could start.
 *   <li><b>{@code dfa}, forwards.</b> {@code ForwardSearch} runs from there, with one table lookup
 *       for each character, and finds where the match ends. DFA states are built when the text
 *       first needs them, and kept in a bounded {@code DfaCache}. The transition from {@code =} to
 *       {@code a} depends on the lookbehind, so {@code DfaStepper} runs that part's own DFA there.
 *   <li><b>{@code dfa}, backwards.</b> {@code ReverseSearch} runs from the match's end to find its
 *       start.
 *   <li><b>Groups,</b> only if the caller wants them. Here group 1 starts with the match and ends
 *       eight bytes before it does, so {@code FixedGroups} computes it. For other patterns {@code
 *       ReverseSearch} walks the NFA once along the match, guided by the states of its own pass.
 * </ol>
 *
 * <h2>What is left to the JDK</h2>
 *
 * <p>A construct that no automaton can match, such as a backreference, is replaced by one that
 * matches at least as much. The automaton is then <i>approximate</i>: it only rules lines out, and
 * the JDK searches the rest. The automaton can also give up on one line, or on a pattern that
 * thrashes the cache. Giving up is signalled by {@code FallBackToJdk}, which callers of this
 * package never see.
 */
@NullMarked
package org.filterchain.regex.automaton;

import org.jspecify.annotations.NullMarked;
