package org.filterchain.loading;

import org.jspecify.annotations.Nullable;

/** The result of loading one plugin: its class loader, or null and the reason for the failure. */
record Plugin(String name, @Nullable IsolatedClassLoader loader, String problem) {}
