/**
 * Building blocks for error messages, shared with the tasks and the command. Not API.
 *
 * <p>{@code FileNames} formats paths, {@code FailureMessages} describes exceptions, and {@code
 * Suggestions} makes "Did you mean ...?" hints.
 */
@NullMarked
package org.filterchain.messages;

import org.jspecify.annotations.NullMarked;
