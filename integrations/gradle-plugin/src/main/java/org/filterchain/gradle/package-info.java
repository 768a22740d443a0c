/** The Gradle plugin {@code org.filterchain}. */
@NullMarked
package org.filterchain.gradle;

import org.jspecify.annotations.NullMarked;
