/**
 * The subcommands. Each is one class that implements {@code Subcommand}, and one line in {@code
 * Subcommands}.
 */
@NullMarked
package org.filterchain.cli.commands;

import org.jspecify.annotations.NullMarked;
