/**
 * Inputs for tests. Not API. The API's own tests compile this package too, so it uses only the JDK.
 */
@NullMarked
package org.filterchain.testkit.streams;

import org.jspecify.annotations.NullMarked;
