/**
 * Writes the result of every filter that fills placeholders, in every host. A syntax only finds the
 * placeholders; start at {@link org.filterchain.placeholders.SubstitutionWriter}, which does the
 * rest, and drives the format's {@link org.filterchain.spi.TemplateEscaper}.
 *
 * <p>Two escapers here stand in for a format's own. {@link
 * org.filterchain.placeholders.FormatDetector} serves a text whose name tells no format, and {@code
 * ExcerptGuard} a filter that sees only a part of its file.
 */
@NullMarked
package org.filterchain.placeholders;

import org.jspecify.annotations.NullMarked;
