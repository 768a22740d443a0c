/**
 * The third step of a task: reads and filters each planned file, and hands the result to the disk.
 *
 * <p>Start at {@link org.filterchain.tasks.run.PlanExecutor}, which runs a plan in parallel. For
 * each file, a {@code FileProcessor} opens a {@code SourceFile}, passes it through the {@link
 * org.filterchain.tasks.run.FilterPipeline}, writes the result and returns a {@code
 * TransferOutcome}. {@code CaseCollisions} holds back the files whose destinations may turn out to
 * be the same, and {@code SourceRemoval} completes a move. {@link
 * org.filterchain.tasks.run.SingleTextWriter} writes a single text, which needs no plan.
 */
@NullMarked
package org.filterchain.tasks.run;

import org.jspecify.annotations.NullMarked;
