/**
 * Reads value files, from which a chain gets its properties or tokens. Not API.
 *
 * <p>Start at {@code ValueFiles}, which chooses the format by the file's name. It uses that
 * format's {@code ValueReader}, or {@code PropertyFiles} if there is none, and returns {@code
 * FileValues}.
 */
@NullMarked
package org.filterchain.frontend.values;

import org.jspecify.annotations.NullMarked;
