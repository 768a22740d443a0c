/** The Maven goals. Their parameters are the contract, and not these classes. */
@NullMarked
package org.filterchain.maven;

import org.jspecify.annotations.NullMarked;
