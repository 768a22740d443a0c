/**
 * What looks at a stream without changing it. Each watch is one class that wraps a source. Not API.
 */
@NullMarked
package org.filterchain.engine.watching;

import org.jspecify.annotations.NullMarked;
