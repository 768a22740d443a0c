/** What an untrusted chain may not do. Not API. */
@NullMarked
package org.filterchain.frontend.trust;

import org.jspecify.annotations.NullMarked;
