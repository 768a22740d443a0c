/**
 * Implements {@code classconstants}. {@code ClassConstants} is the provider, and {@code
 * ConstantFields} parses the class file with BCEL.
 */
@NullMarked
package org.filterchain.classconstants.reading;

import org.jspecify.annotations.NullMarked;
