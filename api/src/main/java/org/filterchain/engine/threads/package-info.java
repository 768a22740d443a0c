/**
 * Filters one large input on several threads. Not API.
 *
 * <p>Start at {@code ParallelStages}. It takes consecutive stages whose lines are independent,
 * splits their input into {@code LineChunk}s, and opens the stages anew for each chunk with a
 * {@code ChunkContext}. {@code ThreadLease} decides whether a stream gets threads at all.
 */
@NullMarked
package org.filterchain.engine.threads;

import org.jspecify.annotations.NullMarked;
