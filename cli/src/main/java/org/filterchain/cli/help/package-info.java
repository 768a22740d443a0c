/** The pages that describe the command and its filters. */
@NullMarked
package org.filterchain.cli.help;

import org.jspecify.annotations.NullMarked;
