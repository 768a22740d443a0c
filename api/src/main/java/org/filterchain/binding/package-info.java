/** Checks an element tree against the declarations, and configures its providers. Not API. */
@NullMarked
package org.filterchain.binding;

import org.jspecify.annotations.NullMarked;
