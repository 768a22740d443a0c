/** Where an unpacked distribution keeps its providers. Not API. */
@NullMarked
package org.filterchain.installation;

import org.jspecify.annotations.NullMarked;
