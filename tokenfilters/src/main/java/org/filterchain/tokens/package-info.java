/**
 * {@link org.filterchain.tokens.TokenFilters} has the typed factory methods for {@code
 * tokenfilter}, its tokenizers and its string filters.
 */
@NullMarked
package org.filterchain.tokens;

import org.jspecify.annotations.NullMarked;
