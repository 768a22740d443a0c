/**
 * Filters for line endings and tabs. Start with {@link FixCrLf}, which combines a {@code
 * LineEndingConverter} and a {@code TabConverter}. The latter uses a {@code JavaLiteralLexer} to
 * leave Java's literals alone. {@link TabsToSpaces} is a separate, simpler filter that ignores tab
 * stops.
 */
@NullMarked
package org.filterchain.filters.whitespace;

import org.jspecify.annotations.NullMarked;
