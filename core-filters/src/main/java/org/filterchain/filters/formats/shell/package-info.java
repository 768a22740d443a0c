/**
 * Escaping for shell scripts, and escaping and parsing for {@code .env} files, which use the
 * shell's quoting.
 *
 * <p>Start with {@link ShellEscaper}, which tracks the open quotes and substitutions. It leaves
 * words and keywords to {@code ShellWordLexer}, and the text that a shell reads twice to a {@code
 * ReparsedSection}: a {@code HereDocument} or a {@code BackquoteSubstitution}. {@link
 * DotenvEscaper} writes values into a {@code .env} file, and {@link DotenvReader} reads values from
 * one.
 */
@NullMarked
package org.filterchain.filters.formats.shell;

import org.jspecify.annotations.NullMarked;
