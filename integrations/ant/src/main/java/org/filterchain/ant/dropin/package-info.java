/**
 * Runs the filter chains of an unchanged Ant build on our engine, wherever the result is known to
 * equal Ant's. A chain passes through these classes in order:
 *
 * <ol>
 *   <li>{@link org.filterchain.ant.dropin.DropIn} is the {@code ProjectHelper} that Ant finds. It
 *       only registers a listener.
 *   <li>{@code ChainInterceptor}, that listener, swaps each {@code <filterchain>} element of a
 *       starting task for an {@code InterceptedChain}.
 *   <li>{@code StageReplacer} has Ant create each stage (through a {@code ChildConfigurer}), asks
 *       {@code FallbackReasons} whether it must stay with Ant, and replaces each sequence of the
 *       other stages with one {@code EngineFilter}.
 *   <li>{@code EngineFilter} decides at the first read of each {@link
 *       org.filterchain.ant.dropin.EngineFilterReader} whether the engine runs, or Ant's original
 *       filters after all.
 * </ol>
 *
 * <p>This package is on the build's classpath, so it reaches the engine only through the package
 * {@code guest}. Not API.
 */
@NullMarked
package org.filterchain.ant.dropin;

import org.jspecify.annotations.NullMarked;
