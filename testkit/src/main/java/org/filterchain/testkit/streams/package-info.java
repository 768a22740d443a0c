/**
 * {@code ShortReads}, an input stream that makes a chain see its input in small blocks. This
 * package is not API. The tests of the module {@code api} compile it too, so it may use only the
 * JDK.
 */
@NullMarked
package org.filterchain.testkit.streams;

import org.jspecify.annotations.NullMarked;
