package org.filterchain.names;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Ant's property references in attributes: {@code ${name}}, with {@code $$} for a dollar. */
public final class Templates {
  private Templates() {}

  /** Returns a template that expands to {@code literal}. */
  public static String quote(String literal) {
    return literal.replace("$", "$$");
  }

  /** Expands a template once. A reference that is unclosed, or has a null value, stays. */
  public static String expand(String template, Function<String, @Nullable String> properties) {
    StringBuilder result = new StringBuilder();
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
      result.append(value == null ? template.substring(dollar, at) : value);
    }
    return result.append(template, at, template.length()).toString();
  }
}
