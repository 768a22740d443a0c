/**
 * Builds and runs chains for a host, which is Ant or Gradle. Start at {@link
 * org.filterchain.ant.hosting.InstalledEngine}, which implements the {@code Engine} that Ant's side
 * calls. It returns a {@code ProjectChain}, which follows the properties of an Ant project. {@link
 * org.filterchain.ant.hosting.HostMessages} and {@link org.filterchain.ant.hosting.RewordingReader}
 * phrase problems for the author of a build; they do not need Ant, and {@code ChainReader} uses
 * them too. Not API.
 */
@NullMarked
package org.filterchain.ant.hosting;

import org.jspecify.annotations.NullMarked;
