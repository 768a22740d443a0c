/**
 * Runs a chain on an opened text. Not API.
 *
 * <p>A built chain is a {@code ChainPlan}: its {@code BoundStage}s and {@code ChainOptions}. Start
 * at {@code Run}, which applies a plan to one {@code OpenText}. It opens each stage with a {@code
 * StageContext}, and keeps the warnings and unresolved placeholders in a {@code ChainState}, from
 * which a strict chain builds its {@code StrictModeReport}. A {@code ProviderGuard} wraps all calls
 * into a provider's filters.
 */
@NullMarked
package org.filterchain.engine;

import org.jspecify.annotations.NullMarked;
