/**
 * Formats what the command says about itself: {@code Help} for its options, {@code Reference} for
 * the installed filters, and {@code Schema} for the XSD of chain files.
 */
@NullMarked
package org.filterchain.cli.help;

import org.jspecify.annotations.NullMarked;
