/**
 * Low-level routines on byte arrays, which the rest of the module builds on. Not API.
 *
 * <p>{@code ByteSearch} searches eight bytes at a time, and {@code Utf8} validates, decodes and
 * encodes UTF-8 without losing malformed bytes. {@code ByteRange}, {@code GrowableByteArray} and
 * {@code InternalContext} let the other packages share arrays without copying them, and without
 * adding to the public API.
 */
@NullMarked
package org.filterchain.bytes;

import org.jspecify.annotations.NullMarked;
