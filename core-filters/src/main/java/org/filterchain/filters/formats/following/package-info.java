/** What all escapers share: a lexer that follows a template, and common escapes. */
@NullMarked
package org.filterchain.filters.formats.following;

import org.jspecify.annotations.NullMarked;
