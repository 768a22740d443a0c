/**
 * The goals of the Maven plugin. Their parameters are the public contract, and these classes are
 * not. The Javadoc of a goal or parameter is also its text in {@code mvn filterchain:help}.
 *
 * <p>Start at {@link org.filterchain.maven.ChainMojo}, which has what all filtering goals share.
 * Two families extend it: {@link org.filterchain.maven.TreeMojo} for {@code filter} and {@code
 * check}, which work on one folder, and {@link org.filterchain.maven.AbstractResourcesMojo} for the
 * three goals that replace those of maven-resources-plugin. That class joins the subpackages:
 * {@code lifecycle} supplies the settings, {@code placeholders} the filter, and {@code copying}
 * writes the files.
 */
@NullMarked
package org.filterchain.maven;

import org.jspecify.annotations.NullMarked;
