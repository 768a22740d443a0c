/** Takes the places and the settings of maven-resources-plugin's executions. */
@NullMarked
package org.filterchain.maven.lifecycle;

import org.jspecify.annotations.NullMarked;
