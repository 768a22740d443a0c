/**
 * Finds providers and formats, and loads plugins in isolation. Not API.
 *
 * <p>Start at {@code Catalog}, which implements the public {@code Registry}. It has one {@code
 * ServiceIndex} for providers and one for formats; each is filled by a {@code ServiceSearch}, and
 * maps names to {@code LoadedService}s. {@code Plugins} finds the plugins on the plugin path, and
 * gives each an {@code IsolatedClassLoader} and, if it is a module, a module layer ({@code
 * PluginLayer}). Calls into a plugin go through {@code ContextClassLoader}.
 */
@NullMarked
package org.filterchain.loading;

import org.jspecify.annotations.NullMarked;
