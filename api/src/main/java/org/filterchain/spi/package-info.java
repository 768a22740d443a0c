/** What a plugin implements. Start at {@link org.filterchain.spi.Provider}. */
@NullMarked
package org.filterchain.spi;

import org.jspecify.annotations.NullMarked;
