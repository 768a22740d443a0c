/**
 * What Ant's side and the engine's side share. Like {@code dropin} and {@code antlib}, it stands on
 * a build's class path, and so uses only Ant and the JDK. Not API.
 */
@NullMarked
package org.filterchain.ant.guest;

import org.jspecify.annotations.NullMarked;
