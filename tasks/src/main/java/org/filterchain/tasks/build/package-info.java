/**
 * Runs the filtering tasks of an Ant build file, or extracts one chain from it. Start at {@link
 * org.filterchain.tasks.build.BuildFile}, the only public type.
 *
 * <p>To run a build, {@code TargetGraph} orders the targets, and {@code BuildPlanner} checks each
 * task and produces a {@code BuildPlan}. {@code SupportedTasks} turns a task's element into a
 * {@code TaskAction}, such as {@code CopyTask}. The actions share a {@code ProjectState}, which
 * holds the properties and definitions. A {@code PreparedTask} from the plan is reused, unless the
 * {@code BuildEventLog} or a changed file shows that it is out of date.
 *
 * <p>{@code ChainExtractor} and {@code ImportInliner} extract a chain, and ignore the other tasks.
 */
@NullMarked
package org.filterchain.tasks.build;

import org.jspecify.annotations.NullMarked;
