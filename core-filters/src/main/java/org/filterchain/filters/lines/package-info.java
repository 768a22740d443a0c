/**
 * Filters that select lines ({@link HeadFilter}, {@link TailFilter}, {@link LineContains}, {@link
 * LineContainsRegExp}, {@link StripLineComments}), sort them ({@link SortFilter}, with its fast
 * path in {@code LineRadixSort}), or add text ({@link PrefixLines}, {@link SuffixLines}, {@link
 * ConcatFilter}). Each is one provider class. {@link PrefixLines} is the simplest to start with.
 */
@NullMarked
package org.filterchain.filters.lines;

import org.jspecify.annotations.NullMarked;
