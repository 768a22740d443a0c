/** Decides which resource goes where, and copies it. */
@NullMarked
package org.filterchain.maven.copying;

import org.jspecify.annotations.NullMarked;
