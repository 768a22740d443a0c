/**
 * Compiles a syntax tree into a Thompson NFA. {@code NfaCompiler} walks the tree, {@code
 * NfaBuilder} holds the instructions meanwhile, and {@code Nfa} is the immutable result. It is
 * never run directly: the package {@code dfa} determinizes it. Not API.
 */
@NullMarked
package org.filterchain.regex.automaton.nfa;

import org.jspecify.annotations.NullMarked;
