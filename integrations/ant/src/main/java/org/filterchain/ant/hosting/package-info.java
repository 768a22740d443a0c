/** What chains need inside both Ant and Gradle. Not API. */
@NullMarked
package org.filterchain.ant.hosting;

import org.jspecify.annotations.NullMarked;
