/** Maven's placeholders, and their values. */
@NullMarked
package org.filterchain.maven.placeholders;

import org.jspecify.annotations.NullMarked;
