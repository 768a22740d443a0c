/**
 * The {@code filterchain} command. {@code Main} finds the subcommand in {@code commands}, parses
 * its {@code options}, gives it a {@code run}, and turns the outcome into an exit status. Not API.
 */
@NullMarked
package org.filterchain.cli;

import org.jspecify.annotations.NullMarked;
