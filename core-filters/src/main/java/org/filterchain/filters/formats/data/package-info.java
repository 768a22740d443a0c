/** The escapers of formats for data and settings. */
@NullMarked
package org.filterchain.filters.formats.data;

import org.jspecify.annotations.NullMarked;
