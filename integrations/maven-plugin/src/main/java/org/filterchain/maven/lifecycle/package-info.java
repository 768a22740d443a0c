/**
 * Replaces executions of maven-resources-plugin, each a {@link
 * org.filterchain.maven.lifecycle.ResourcesExecution}, with our goals. Start at {@link
 * org.filterchain.maven.lifecycle.ExecutionReplacer}, which edits the project model before the
 * build begins. Later, when one of our goals runs, {@link
 * org.filterchain.maven.lifecycle.InheritedSettings} gives it the configuration of the execution
 * that it replaced.
 */
@NullMarked
package org.filterchain.maven.lifecycle;

import org.jspecify.annotations.NullMarked;
