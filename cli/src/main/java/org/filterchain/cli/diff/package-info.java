/** Unified diffs of what a dry run found. */
@NullMarked
package org.filterchain.cli.diff;

import org.jspecify.annotations.NullMarked;
