/**
 * Observes a stream without changing it. Not API.
 *
 * <p>Start at {@code StreamWatcher}. Its implementations report progress ({@code ProgressWatcher}),
 * fail if nothing changed ({@code RequireChangeWatcher}), and warn if an input does not look like
 * UTF-8 ({@code AssumedUtf8Watcher}). The last two use {@code ChangeDetector}. {@code
 * InvalidUtf8Guard} scans each input for invalid UTF-8, and fails if the result depends on it.
 */
@NullMarked
package org.filterchain.engine.watching;

import org.jspecify.annotations.NullMarked;
