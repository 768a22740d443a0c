/** Runs bound stages over a stream: decoding, guarding, joining and encoding. Not API. */
@NullMarked
package org.filterchain.engine;

import org.jspecify.annotations.NullMarked;
