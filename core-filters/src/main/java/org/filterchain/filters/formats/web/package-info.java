/** The escapers of XML, HTML and JavaScript. */
@NullMarked
package org.filterchain.filters.formats.web;

import org.jspecify.annotations.NullMarked;
