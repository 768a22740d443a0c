/**
 * The command line. A {@code Usage} declares what one subcommand accepts, in {@code FlagGroup}s;
 * {@code Flags} has the options and groups that several share. {@code Arguments} parses a command
 * line against it. Help, completion and the man page are all derived from the same declarations.
 */
@NullMarked
package org.filterchain.cli.options;

import org.jspecify.annotations.NullMarked;
