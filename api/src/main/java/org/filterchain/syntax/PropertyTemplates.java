package org.filterchain.syntax;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Ant's property references in attributes: {@code ${name}}, with {@code $$} for a dollar. */
final class PropertyTemplates {
  /** Values that use each other twice would grow without end. */
  private static final long LONGEST = Math.min(1 << 28, Runtime.getRuntime().maxMemory() / 10);

  private PropertyTemplates() {}

  /** Returns a template that expands to {@code literal}. */
  static String quote(String literal) {
    return literal.replace("$", "$$");
  }

  /**
   * Expands a template once. A reference that is unclosed, or has a null value, stays.
   *
   * @throws IllegalArgumentException if it joins values that together are too long
   */
  static String expand(String template, Function<String, @Nullable String> properties) {
    StringBuilder result = new StringBuilder();
    int first = template.indexOf("${");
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
      if (value != null && dollar > first && result.length() + (long) value.length() > LONGEST) {
        throw new IllegalArgumentException(
            "its properties expand to more than "
                + LONGEST
                + " characters: see that they do not multiply");
      }
      result.append(value == null ? template.substring(dollar, at) : value);
    }
    return result.append(template, at, template.length()).toString();
  }
}
