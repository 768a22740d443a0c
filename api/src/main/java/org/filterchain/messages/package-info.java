/** The wording of messages: names of files, reasons for failures, and suggestions. Not API. */
@NullMarked
package org.filterchain.messages;

import org.jspecify.annotations.NullMarked;
