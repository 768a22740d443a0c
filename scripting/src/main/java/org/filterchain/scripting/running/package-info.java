/**
 * Implements {@code scriptfilter} on JSR 223 engines.
 *
 * <p>Start with {@code ScriptFilter}, the provider. It finds the engine factory through {@code
 * ScriptEngines}, and returns a {@code PooledScript}. That lends each stream a {@code
 * ScriptRunner}: one engine, whose variables are reset after each token.
 */
@NullMarked
package org.filterchain.scripting.running;

import org.jspecify.annotations.NullMarked;
