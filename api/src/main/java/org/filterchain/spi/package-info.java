/**
 * The interfaces that a plugin implements. The built-in filters use the same ones.
 *
 * <p>Start at {@link org.filterchain.spi.Provider}. A filter comes about in three steps:
 *
 * <ol>
 *   <li>A stateless provider describes itself with a {@link org.filterchain.spi.Declaration} and
 *       its {@link org.filterchain.spi.Parameter}s.
 *   <li>When a chain is built, the provider gets the user's validated {@link
 *       org.filterchain.spi.Settings}, and returns an immutable {@link org.filterchain.spi.Filter},
 *       {@link org.filterchain.spi.StringFilter} or {@link org.filterchain.spi.Tokenizer}.
 *   <li>That object is opened once for each stream. Only what it opens may have mutable state.
 * </ol>
 *
 * <p>A {@link org.filterchain.spi.Format} is a second kind of service, which escapes values for a
 * file format or reads values from it. The types for working on the text itself are in {@link
 * org.filterchain.text}.
 */
@NullMarked
package org.filterchain.spi;

import org.jspecify.annotations.NullMarked;
