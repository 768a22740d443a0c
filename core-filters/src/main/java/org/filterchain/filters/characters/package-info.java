/**
 * Filters that remove or escape characters: {@link StripLineBreaks}, {@link EscapeUnicode} and
 * {@link StripJavaComments}. Each is one provider class, and the last has its lexer in {@code
 * CommentStripper}.
 */
@NullMarked
package org.filterchain.filters.characters;

import org.jspecify.annotations.NullMarked;
