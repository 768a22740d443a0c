/** What the command shows on a terminal, and how. */
@NullMarked
package org.filterchain.cli.terminal;

import org.jspecify.annotations.NullMarked;
