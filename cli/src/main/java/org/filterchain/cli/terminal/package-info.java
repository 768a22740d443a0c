/**
 * The process's standard streams ({@code Terminal}), word wrapping ({@code Page}), and warnings and
 * the progress line on standard error ({@code Progress}).
 */
@NullMarked
package org.filterchain.cli.terminal;

import org.jspecify.annotations.NullMarked;
