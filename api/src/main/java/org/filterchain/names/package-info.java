/** Names in text and in messages: property references, suggestions and causes. Not API. */
@NullMarked
package org.filterchain.names;

import org.jspecify.annotations.NullMarked;
