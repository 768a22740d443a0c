/** Every answer to "what encoding is this?": marks, declarations, and guesses. Not API. */
@NullMarked
package org.filterchain.encoding;

import org.jspecify.annotations.NullMarked;
