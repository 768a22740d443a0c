package org.filterchain.syntax;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Expands Ant's property references in attribute values: {@code ${name}}, and {@code $$} for a
 * literal dollar sign.
 */
final class PropertyTemplates {
  /** Stops the exponential growth of properties that each refer to the previous one twice. */
  private static final long MAX_EXPANDED_LENGTH =
      Math.min(1 << 28, Runtime.getRuntime().maxMemory() / 10);

  private PropertyTemplates() {}

  /** Returns a template that expands to {@code literal}. */
  static String quote(String literal) {
    return literal.replace("$", "$$");
  }

  /**
   * Expands a template, but not the values that it inserts. A reference that is unclosed, or whose
   * value is null, is left as it is.
   *
   * @throws IllegalArgumentException if several values together make the result too long
   */
  static String expand(String template, Function<String, @Nullable String> properties) {
    StringBuilder result = new StringBuilder();
    int firstReference = template.indexOf("${");
    int at = 0;
    for (int dollar; (dollar = template.indexOf('$', at)) >= 0; ) {
      result.append(template, at, dollar);
      if (!template.startsWith("{", dollar + 1)) {
        result.append('$');
        at = dollar + (template.startsWith("$", dollar + 1) ? 2 : 1);
        continue;
      }
      int close = template.indexOf('}', dollar);
      if (close < 0) {
        at = dollar;
        break;
      }
      at = close + 1;
      String value = properties.apply(template.substring(dollar + 2, close));
      if (value != null
          && dollar > firstReference
          && result.length() + (long) value.length() > MAX_EXPANDED_LENGTH) {
        throw new IllegalArgumentException(
            "its properties expand to more than "
                + MAX_EXPANDED_LENGTH
                + " characters: check for properties that repeat each other and multiply");
      }
      result.append(value == null ? template.substring(dollar, at) : value);
    }
    return result.append(template, at, template.length()).toString();
  }
}
