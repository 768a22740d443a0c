/**
 * Hands plugins on: {@code PluginFolder} installs one, and {@code Bundle} writes a distribution
 * with plugins and a {@code JavaRuntime}. Both write in a {@code StagingFolder}, which gets its
 * place only when it is complete.
 */
@NullMarked
package org.filterchain.cli.plugins;

import org.jspecify.annotations.NullMarked;
