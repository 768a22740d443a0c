/**
 * The built-in formats for {@code escape=}, which need no parser library. Each class is a small
 * {@link org.filterchain.spi.Format} that declares a name, recognizes its files for {@code
 * escape=auto}, and creates an escaper for each stream.
 *
 * <p>The escapers are in the subpackages {@code data}, {@code shell} and {@code web}, and what they
 * share is in {@code lexing}. Start with {@link JsonFormat} and its escaper.
 */
@NullMarked
package org.filterchain.filters.formats;

import org.jspecify.annotations.NullMarked;
