/**
 * Contract tests for plugin authors. Extend {@link org.filterchain.testkit.ProviderContract} to
 * test a filter, a tokenizer or a string filter, and {@link org.filterchain.testkit.FormatContract}
 * to test a format. Both run the examples in the plugin's declaration.
 */
@NullMarked
package org.filterchain.testkit;

import org.jspecify.annotations.NullMarked;
