/** What the shells' completion offers. */
@NullMarked
package org.filterchain.cli.completion;

import org.jspecify.annotations.NullMarked;
