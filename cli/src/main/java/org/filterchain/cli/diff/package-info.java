/**
 * Shows the changes of a dry run as a unified diff. {@code LineDiff} finds the changed lines, and
 * {@code DiffPrinter} formats them.
 */
@NullMarked
package org.filterchain.cli.diff;

import org.jspecify.annotations.NullMarked;
