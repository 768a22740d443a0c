/** Reads class files. */
@NullMarked
package org.filterchain.classconstants.reading;

import org.jspecify.annotations.NullMarked;
