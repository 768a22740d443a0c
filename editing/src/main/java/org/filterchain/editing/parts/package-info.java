/**
 * Filters that pass parts of their input through nested filters, and copy the rest.
 *
 * <p>{@code EachMatch} does that for the matches of a pattern, and {@code Within} for whole lines.
 * Start with {@code Within}: it turns its parameters into a {@code LineSelection} ({@code
 * MatchingLines}, {@code DelimitedLines} or {@code NumberedLines}). {@code PartReader} splits the
 * input into selected and unselected parts, and {@code WithinSource} runs the nested chain on the
 * selected ones. {@code CrOnlyText} wraps both, for a file whose lines end in CR.
 */
@NullMarked
package org.filterchain.editing.parts;

import org.jspecify.annotations.NullMarked;
