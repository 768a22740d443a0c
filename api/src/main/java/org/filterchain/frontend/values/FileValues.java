package org.filterchain.frontend.values;

import java.util.Map;
import java.util.Set;

/**
 * What a file of values holds.
 *
 * @param literal those of them in which nothing is to be expanded
 */
public record FileValues(Map<String, String> all, Set<Map.Entry<String, String>> literal) {}
