/**
 * The Gradle plugin {@code org.filterchain}. {@link org.filterchain.gradle.FilterchainPlugin} only
 * registers the task {@code render}. Start at {@link org.filterchain.gradle.Render}, that task's
 * type, which has all the properties and does the work.
 */
@NullMarked
package org.filterchain.gradle;

import org.jspecify.annotations.NullMarked;
