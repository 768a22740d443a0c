/** A chain as a {@link java.io.FilterReader}, for Gradle and anything else that takes one. */
@NullMarked
package org.filterchain.ant;

import org.jspecify.annotations.NullMarked;
