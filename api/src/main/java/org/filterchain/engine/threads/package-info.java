/** Runs rows of stages with independent lines on several threads. Not API. */
@NullMarked
package org.filterchain.engine.threads;

import org.jspecify.annotations.NullMarked;
