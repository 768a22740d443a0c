/**
 * Copies a POM's resources by the rules of maven-resources-plugin. Start at {@link
 * org.filterchain.maven.copying.ResourceCopy}. It lists the files of each resource with {@code
 * ResourceFiles}, lets the {@link org.filterchain.maven.copying.OverwritePolicy} decide between
 * files that have the same destination, and skips those that the {@link
 * org.filterchain.maven.copying.IncrementalBuild} reports as unchanged.
 */
@NullMarked
package org.filterchain.maven.copying;

import org.jspecify.annotations.NullMarked;
