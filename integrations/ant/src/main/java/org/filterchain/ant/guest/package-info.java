/**
 * The boundary between the code on an Ant build's classpath ({@code dropin} and {@code antlib}) and
 * the engine ({@code hosting}), which a separate class loader hides from the build. Start at {@link
 * org.filterchain.ant.guest.Engine}, the interface between the two. {@link
 * org.filterchain.ant.guest.EngineLoader} loads its implementation, and {@link
 * org.filterchain.ant.guest.ExpandedElement} carries a chain's XML across.
 *
 * <p>This package is on the build's classpath too, so it may use only Ant and the JDK. Not API.
 */
@NullMarked
package org.filterchain.ant.guest;

import org.jspecify.annotations.NullMarked;
