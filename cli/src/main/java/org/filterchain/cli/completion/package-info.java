/**
 * Tab completion. The scripts for bash and zsh only pass the line to {@code filterchain
 * --complete}, where {@code Completion} finds the {@code Candidates}; inside a chain, {@code
 * ChainCompletion} does.
 */
@NullMarked
package org.filterchain.cli.completion;

import org.jspecify.annotations.NullMarked;
