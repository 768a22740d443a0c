/**
 * Reads JSON, YAML and TOML files as properties with flat names, such as {@code db.hosts[0]}.
 * Numbers and dates keep the text that they were written with.
 *
 * <p>{@code JsonValues}, {@code YamlValues} and {@code TomlValues} are the registered formats. Each
 * delegates to a reader ({@code JsonReader}, {@code YamlReader}, {@code TomlReader}), which walks
 * the result of a third-party parser. Start with {@code FlatValues}, in which all three readers
 * collect their values and format their errors.
 */
@NullMarked
package org.filterchain.formats;

import org.jspecify.annotations.NullMarked;
