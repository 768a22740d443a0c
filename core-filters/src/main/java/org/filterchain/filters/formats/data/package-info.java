/**
 * The escapers for data and configuration formats: JSON, YAML, TOML, properties, CSV and SQL. Each
 * is a {@link org.filterchain.filters.formats.lexing.LexingEscaper}, with the lexer first in its
 * file and the rules for escaping after it. YAML's are in two classes, {@code YamlLexer} and {@link
 * YamlEscaper}. {@link JsonEscaper} is a short one to start with.
 */
@NullMarked
package org.filterchain.filters.formats.data;

import org.jspecify.annotations.NullMarked;
