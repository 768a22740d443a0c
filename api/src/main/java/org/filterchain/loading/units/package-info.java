/**
 * Finds the files of each plugin, without loading a class. {@link
 * org.filterchain.loading.units.PluginPath} splits a folder into plugins, each of which is a {@link
 * org.filterchain.loading.units.PluginUnit}: a jar and its libraries.
 */
@NullMarked
package org.filterchain.loading.units;

import org.jspecify.annotations.NullMarked;
