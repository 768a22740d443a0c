/** Shell scripts, and the {@code .env} files that borrow their quotes. */
@NullMarked
package org.filterchain.filters.formats.shell;

import org.jspecify.annotations.NullMarked;
