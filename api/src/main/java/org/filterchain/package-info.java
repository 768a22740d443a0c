/**
 * Builds and runs filter chains.
 *
 * <p>Start at {@link org.filterchain.Chain}, which is built from the pipe syntax, XML or Java code,
 * and consists of {@link org.filterchain.Stage}s. Apply it to a string, or to a {@link
 * org.filterchain.Text} for files, streams and encodings. A {@link org.filterchain.Registry}
 * determines which filters a chain can name, and loads plugins. To write a filter, see {@link
 * org.filterchain.spi}.
 */
@NullMarked
package org.filterchain;

import org.jspecify.annotations.NullMarked;
