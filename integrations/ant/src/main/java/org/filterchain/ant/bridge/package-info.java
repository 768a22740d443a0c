/** Runs classes that were written for Ant. Not API. */
@NullMarked
package org.filterchain.ant.bridge;

import org.jspecify.annotations.NullMarked;
