/** The subcommands that filter. */
@NullMarked
package org.filterchain.cli.commands;

import org.jspecify.annotations.NullMarked;
