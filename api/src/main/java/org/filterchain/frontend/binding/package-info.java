/**
 * Turns parsed elements into configured stages. Not API.
 *
 * <p>Start at {@code Binder}, which runs four steps:
 *
 * <ol>
 *   <li>{@code ChainFlattener} expands properties, and flattens the elements into a list of stages.
 *   <li>{@code NameResolver} finds the provider or class for each name, giving a {@code
 *       ResolvedElement}.
 *   <li>{@code SettingsChecker} converts the values to their declared types, giving a {@code
 *       CheckedElement}.
 *   <li>{@code StageConfigurer} passes {@code BoundSettings} to the provider, giving a {@code
 *       BoundStage}.
 * </ol>
 *
 * <p>{@code ElementArguments} matches what an element has written to the declared parameters.
 * {@code AutoFormat} and {@code NamedFormat} are the values of a parameter such as {@code escape}.
 */
@NullMarked
package org.filterchain.frontend.binding;

import org.jspecify.annotations.NullMarked;
