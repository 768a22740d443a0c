/**
 * Small string filters that change case, encode or drop text. They are most useful when nested in
 * {@code within} or {@code eachmatch}. Each public class is one filter, and {@code Uppercase} and
 * {@code Lowercase} share {@code CaseChange}.
 */
@NullMarked
package org.filterchain.editing.strings;

import org.jspecify.annotations.NullMarked;
