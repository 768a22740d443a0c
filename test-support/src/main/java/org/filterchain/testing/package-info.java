/** What the tests of several modules share: the tags that sort them, real jars, and JDKs. */
@NullMarked
package org.filterchain.testing;

import org.jspecify.annotations.NullMarked;
