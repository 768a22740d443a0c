/**
 * Ant's string filters, one public class for each. A string filter edits or drops one token at a
 * time. It gets its tokens from an enclosing {@code tokenfilter}, or stands directly in a chain,
 * where the tokens are usually lines.
 *
 * <p>{@code Trim} is the simplest place to start. {@code ReplaceRegex} and {@code ContainsRegex}
 * share their parameters and warnings in {@code RegexSettings}.
 */
@NullMarked
package org.filterchain.tokens.editing;

import org.jspecify.annotations.NullMarked;
