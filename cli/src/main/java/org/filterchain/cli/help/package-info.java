/**
 * Formats what the command says about itself: {@code Help} for its options, {@code Reference} for
 * the installed filters, and {@code Schema} for the XSD of chain files. A {@code CatalogEntry} is
 * one provider or format as these show it.
 */
@NullMarked
package org.filterchain.cli.help;

import org.jspecify.annotations.NullMarked;
