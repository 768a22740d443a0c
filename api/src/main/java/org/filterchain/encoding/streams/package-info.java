/**
 * Converts input streams in any encoding to blocks of UTF-8, and results back. Not API.
 *
 * <p>Start at {@code EncodedInput}, which detects an input's encoding and returns a {@code
 * Utf8Source} (no conversion) or a {@code DecodingSource}. At the other end of the chain, {@code
 * EncodingSource} writes the BOM and converts with a {@code StrictEncoder}. Decoder and encoder
 * share an {@code AlternateCodes}, so that unchanged text keeps its exact bytes.
 */
@NullMarked
package org.filterchain.encoding.streams;

import org.jspecify.annotations.NullMarked;
