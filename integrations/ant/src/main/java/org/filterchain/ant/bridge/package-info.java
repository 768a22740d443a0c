/**
 * Runs filters and tokenizers that were written for Ant as stages of our chains, with no Ant build
 * around them. {@link org.filterchain.ant.bridge.AntAdapter} is the service that the API finds. For
 * each such class it creates an {@code AntBridge}, which calls the class by reflection. Not API.
 */
@NullMarked
package org.filterchain.ant.bridge;

import org.jspecify.annotations.NullMarked;
