/**
 * Opens what a public {@code Text} describes. Not API.
 *
 * <p>Start at {@code Opener}. A text is a tree of openers. Its leaves are {@code ByteOpener} (a
 * file or a stream) and {@code CharOpener} (a string or a reader), and its inner nodes are {@code
 * ChainOpener}, {@code JoinOpener} and {@code WatchedOpener}. {@code TextOutput} opens the root: an
 * {@code OpenRequest} is passed down the tree, and an {@code OpenText} comes back up.
 */
@NullMarked
package org.filterchain.engine.opening;

import org.jspecify.annotations.NullMarked;
