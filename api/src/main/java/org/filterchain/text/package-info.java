/**
 * The types with which a filter reads and writes text. Text flows through a chain as UTF-8 bytes,
 * and is not decoded to strings unless a filter asks for that.
 *
 * <p>Start at {@link org.filterchain.text.Rewriter}, which is how most filters are written. It gets
 * a {@link org.filterchain.text.Block} of input and writes to an {@link
 * org.filterchain.text.Output}. {@link org.filterchain.text.Lines} makes a rewriter from code that
 * handles one line, and {@link org.filterchain.text.CharClass} searches a block for a set of
 * characters.
 *
 * <p>An opened filter is a {@link org.filterchain.text.Source} of blocks. Its {@link
 * org.filterchain.text.StreamContext} describes the stream, and reports failures and warnings.
 */
@NullMarked
package org.filterchain.text;

import org.jspecify.annotations.NullMarked;
