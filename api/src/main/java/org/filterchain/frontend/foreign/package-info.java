/**
 * Runs "foreign" classes, which a chain names although they are not providers: {@code
 * FilterReader}s, plain beans, and classes written for Ant. Not API.
 *
 * <p>Start at {@code ForeignElement}, which adapts such a class to a filter, a string filter or a
 * tokenizer. {@code BeanConfigurer} calls its setters, {@code ReaderFilters} adapts readers, and a
 * {@code ClassAdapter} service handles the types of another framework.
 */
@NullMarked
package org.filterchain.frontend.foreign;

import org.jspecify.annotations.NullMarked;
