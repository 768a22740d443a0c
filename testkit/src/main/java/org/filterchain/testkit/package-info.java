/** Tests for plugin authors: extend {@link org.filterchain.testkit.ProviderContract}. */
@NullMarked
package org.filterchain.testkit;

import org.jspecify.annotations.NullMarked;
