/** The restrictions on untrusted chains, which are all in {@code Trust}. Not API. */
@NullMarked
package org.filterchain.frontend.trust;

import org.jspecify.annotations.NullMarked;
