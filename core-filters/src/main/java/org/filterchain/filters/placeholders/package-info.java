/**
 * The filters that replace placeholders with values: {@link ExpandProperties} and {@link
 * ReplaceTokens}. Start with either. Each builds immutable {@code PlaceholderOptions} and a {@code
 * ValueTable}, and then three objects work together on each stream:
 *
 * <ol>
 *   <li>A {@code PlaceholderScanner} finds each placeholder (a {@code PlaceholderSpan}) and parses
 *       its inside (a {@code PlaceholderExpression}). The scanners are {@code AntScanner}, {@code
 *       ShellScanner}, {@code FluxScanner}, {@code SpringScanner} and {@code TokenScanner}.
 *   <li>The {@code PlaceholderResolver} chooses the value or the default, expands nested
 *       placeholders, and applies the string filters of a {@code FilteredExpression}.
 *   <li>The {@code SubstitutionWriter}, which the hosts share, writes all output, tracks the
 *       position for messages, and drives the format's escaper.
 * </ol>
 */
@NullMarked
package org.filterchain.filters.placeholders;

import org.jspecify.annotations.NullMarked;
