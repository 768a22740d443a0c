/** The element that the antlib defines. Not API. */
@NullMarked
package org.filterchain.ant.antlib;

import org.jspecify.annotations.NullMarked;
