/**
 * Finds providers and formats, and loads plugins in isolation. Not API.
 *
 * <p>Start at {@code Catalog}, which implements the public {@code Registry}. It has one {@code
 * ServiceIndex} for providers and one for formats; each is filled by a {@code ServiceSearch}, and
 * maps names to {@code LoadedService}s. The package {@code units} finds the files of each plugin.
 * {@code Plugin} gives them an {@code IsolatedClassLoader} and, if they are modules, a module layer
 * ({@code PluginLayer}). All plugins share the {@code HostModules}, and {@code Copies} chooses
 * among the copies of a plugin that several others depend on. Calls into a plugin go through {@code
 * ContextClassLoader}.
 */
@NullMarked
package org.filterchain.loading;

import org.jspecify.annotations.NullMarked;
