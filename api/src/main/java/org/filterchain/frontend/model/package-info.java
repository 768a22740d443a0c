/**
 * Ant's model of a build, in which elements are read: properties, references and data types. Not
 * API.
 */
@NullMarked
package org.filterchain.frontend.model;

import org.jspecify.annotations.NullMarked;
