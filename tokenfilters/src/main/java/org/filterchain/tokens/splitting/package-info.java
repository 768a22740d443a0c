/** The token filter and the tokenizers. */
@NullMarked
package org.filterchain.tokens.splitting;

import org.jspecify.annotations.NullMarked;
