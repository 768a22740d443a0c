/**
 * Low-level routines on byte arrays, which the rest of the module builds on. Not API.
 *
 * <p>{@code ByteSearch} searches eight bytes at a time, and {@code Utf8} validates, decodes and
 * encodes UTF-8 without losing malformed bytes. {@code BackingArray} and {@code GrowableByteArray}
 * let the other packages share arrays without copying them. {@code InternalContext} is what the
 * package {@code text} asks of the engine; it is here because it must be visible to both, and must
 * not be exported.
 */
@NullMarked
package org.filterchain.bytes;

import org.jspecify.annotations.NullMarked;
