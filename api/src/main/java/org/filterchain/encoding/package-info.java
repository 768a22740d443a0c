/**
 * Detects encodings, and decodes small files. Not API.
 *
 * <p>{@code ByteOrderMark}, {@code XmlDeclaration} and {@code BinaryDetector} each inspect the
 * first bytes of an input. {@code DecodedFile} uses the first two to decode a chain file or a value
 * file in one go. The text that is filtered is decoded as a stream, in {@code encoding.streams}.
 */
@NullMarked
package org.filterchain.encoding;

import org.jspecify.annotations.NullMarked;
