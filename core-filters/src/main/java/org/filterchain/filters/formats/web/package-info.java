/**
 * The escapers for XML, HTML and JavaScript. {@link MarkupEscaper} handles both XML and HTML, and
 * hands the content of an HTML {@code <script>} element to a {@link JavaScriptEscaper}, which also
 * serves JavaScript files.
 */
@NullMarked
package org.filterchain.filters.formats.web;

import org.jspecify.annotations.NullMarked;
