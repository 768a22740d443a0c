/**
 * Runs a chain on an opened text. Not API.
 *
 * <p>A built chain is a {@code ChainPlan}: its {@code BoundStage}s and {@code ChainOptions}. Start
 * at {@code Run}, which applies a plan to one {@code OpenText}. It opens each stage with a {@code
 * StageContext}, and keeps the warnings and unresolved placeholders in a {@code ChainState}, from
 * which a strict chain builds its {@code StrictModeReport}. A {@code ProviderGuard} wraps all calls
 * into a provider's filters. {@code NestedStages} runs the stages inside a filter such as {@code
 * within}, and a {@code SourceStack} closes what a run has opened.
 */
@NullMarked
package org.filterchain.engine;

import org.jspecify.annotations.NullMarked;
