package org.filterchain.loading;

import org.jspecify.annotations.Nullable;

/** One plugin: its loader, or else the reason why it has none. */
record Plugin(String name, @Nullable IsolatedClassLoader loader, String problem) {}
