/** The command: its arguments, its subcommands and what they print. Not API. */
@NullMarked
package org.filterchain.cli;

import org.jspecify.annotations.NullMarked;
