package org.filterchain.frontend.values;

import java.util.Map;
import java.util.Set;

/**
 * The content of a value file.
 *
 * @param literal the entries of {@code all} in whose values no placeholder may be expanded
 */
public record FileValues(Map<String, String> all, Set<Map.Entry<String, String>> literal) {}
