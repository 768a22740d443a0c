/**
 * The {@code filterchain} command. {@code Main} finds the subcommand in {@code commands}, parses
 * its {@code options}, gives it a {@code run}, and turns the outcome into an exit status. {@code
 * ExitGuard} keeps a plugin from ending the JVM with status 0, and {@code CdsTraining} prepares the
 * archive that speeds up the start. Not API.
 */
@NullMarked
package org.filterchain.cli;

import org.jspecify.annotations.NullMarked;
