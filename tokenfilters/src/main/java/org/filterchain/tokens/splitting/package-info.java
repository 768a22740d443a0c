/**
 * Splits text into tokens. Start with {@code TokenFilter}, which combines one tokenizer with any
 * number of string filters. The tokenizers are {@code LineTokenizer} (the default behaviour),
 * {@code StringTokenizer} and {@code FileTokenizer}.
 */
@NullMarked
package org.filterchain.tokens.splitting;

import org.jspecify.annotations.NullMarked;
