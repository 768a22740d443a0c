/**
 * The public API of the core filters. Start with {@link CoreFilters}, whose factory methods build
 * chain elements without spelling out names and parameters as strings. The enums are the types of
 * those methods' arguments: {@link Filling}, {@link Escape} and {@link Syntax} for placeholders,
 * and {@link Adjustment} and {@link LineEnding} for {@code fixcrlf}.
 *
 * <p>The filters themselves are providers in subpackages that are not exported: {@code lines},
 * {@code characters}, {@code whitespace} and {@code placeholders}. The formats that values can be
 * escaped for are in {@code formats}.
 */
@NullMarked
package org.filterchain.filters;

import org.jspecify.annotations.NullMarked;
