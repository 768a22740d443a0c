/** The engine's side of a chain inside Ant or Gradle. Not API. */
@NullMarked
package org.filterchain.ant.hosting;

import org.jspecify.annotations.NullMarked;
