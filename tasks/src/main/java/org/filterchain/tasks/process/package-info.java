/**
 * Recovers the arguments and environment that the process was started with, before Java decoded
 * them or the launcher script changed them. Its one class is {@link
 * org.filterchain.tasks.process.Invocation}.
 */
@NullMarked
package org.filterchain.tasks.process;

import org.jspecify.annotations.NullMarked;
