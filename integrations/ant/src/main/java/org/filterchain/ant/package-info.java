/**
 * Offers a chain as a {@link java.io.FilterReader}, for Gradle's {@code filter} method and anything
 * else that takes one. {@link org.filterchain.ant.ChainReader} is the only public type of this
 * module; the subpackages hold the integration with Ant, and are not API.
 */
@NullMarked
package org.filterchain.ant;

import org.jspecify.annotations.NullMarked;
