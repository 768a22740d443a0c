/**
 * Turns a recipe's file into a provider. {@code RecipeHeader} reads the declaration, and {@code
 * Recipe} hands the stages to the binder when a chain uses it. Not API.
 */
@NullMarked
package org.filterchain.loading.recipes;

import org.jspecify.annotations.NullMarked;
