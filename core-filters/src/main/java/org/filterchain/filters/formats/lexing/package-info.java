/**
 * What the escapers share. Start with {@link LexingEscaper}, their base class: it lexes a template
 * byte by byte, so that each value can be escaped for the lexer state at its placeholder, or be
 * refused.
 *
 * <p>{@link AutoQuotingEscaper} wraps the escapers that implement {@link UnquotedValueLexer} (YAML
 * and dotenv), and adds quotes around a whole unquoted value when a part of it needs them. {@link
 * BackslashEscapes} and {@link JsonSyntax} are helpers for several formats.
 */
@NullMarked
package org.filterchain.filters.formats.lexing;

import org.jspecify.annotations.NullMarked;
