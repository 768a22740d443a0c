/**
 * Fills placeholders as Maven's resource filtering does. Start at {@link
 * org.filterchain.maven.placeholders.MavenPlaceholders}, the filter. It finds placeholders with the
 * {@link org.filterchain.maven.placeholders.DelimiterScanner} and gets their values from the {@link
 * org.filterchain.maven.placeholders.ExpressionResolver}. The goals {@code filter} and {@code
 * check} do not use that filter, and give their chains the simpler {@link
 * org.filterchain.maven.placeholders.ProjectProperties}.
 */
@NullMarked
package org.filterchain.maven.placeholders;

import org.jspecify.annotations.NullMarked;
