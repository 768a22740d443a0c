/**
 * Decides where {@code ensureheader} puts a header, and whether it is there already.
 *
 * <p>Start at {@link org.filterchain.editing.headers.HeaderRule}, which gives one {@link
 * org.filterchain.editing.headers.Edit} for a {@link org.filterchain.editing.headers.FileStart}.
 * Its {@code HeaderPlacement} skips each {@code Preamble}, and looks for the header in the comments
 * below. {@code Language} is the table of languages, and names each one's {@code CommentStyle}.
 */
@NullMarked
package org.filterchain.editing.headers;

import org.jspecify.annotations.NullMarked;
