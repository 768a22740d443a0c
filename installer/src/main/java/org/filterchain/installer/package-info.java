/**
 * Gets a plugin and its libraries from Maven repositories. Not API.
 *
 * <p>{@code PluginResolver} decides which jars make up a plugin. It needs only Maven Resolver's
 * API, so the Maven plugin uses it too. {@code MavenDownloader} sets up a resolver for the command.
 *
 * <p>This is not a JPMS module, because Maven's libraries share packages.
 */
@NullMarked
package org.filterchain.installer;

import org.jspecify.annotations.NullMarked;
