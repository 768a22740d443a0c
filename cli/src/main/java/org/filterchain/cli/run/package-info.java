/**
 * What a subcommand works with. {@code CommandRun} turns the shared options into the library's
 * objects (registry, chain, tasks, dry run), and owns them until the command ends.
 */
@NullMarked
package org.filterchain.cli.run;

import org.jspecify.annotations.NullMarked;
