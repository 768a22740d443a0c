/** The command's words: subcommands, options, remedies and exit statuses. */
@NullMarked
package org.filterchain.cli.options;

import org.jspecify.annotations.NullMarked;
