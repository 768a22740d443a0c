/**
 * Runs classes that are no providers: filter readers, beans, and classes written for Ant. Not API.
 */
@NullMarked
package org.filterchain.frontend.foreign;

import org.jspecify.annotations.NullMarked;
