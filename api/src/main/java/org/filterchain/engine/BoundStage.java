package org.filterchain.engine;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.filterchain.messages.Suggestions;
import org.filterchain.regex.Regex;
import org.filterchain.spi.Filter;
import org.filterchain.syntax.Element;

/**
 * A configured filter, with what the binder learned about it.
 *
 * @param needsUtf8 whether a setting is not ASCII, so that the input must be valid UTF-8
 * @param holdsInput whether it may buffer its whole input
 * @param settings each parameter as it was written, or else its default
 * @param secrets maps the expanded value of each setting that uses a property to its written form,
 *     so that messages can avoid revealing the value
 * @param patterns the regular expressions that it and its nested elements compiled, inner ones
 *     first
 */
public record BoundStage(
    Element element,
    Filter filter,
    Class<?> implementation,
    boolean needsUtf8,
    boolean holdsInput,
    boolean nestsChain,
    Map<String, String> settings,
    Map<String, String> secrets,
    List<Regex> patterns,
    Suggestions.Cache suggestions) {

  /**
   * Returns whether this stage can run on several threads. One with a nested chain cannot, because
   * a nested chain uses the state of its {@link Run}, which is not thread-safe.
   */
  public boolean hasIndependentLines() {
    return !nestsChain && filter.hasIndependentLines();
  }

  /** Replaces each quoted setting in a message with its written form, to hide property values. */
  String redact(String message) {
    String redacted = message;
    for (Map.Entry<String, String> secret : secrets.entrySet()) {
      redacted = redacted.replace('"' + secret.getKey() + '"', '"' + secret.getValue() + '"');
    }
    return redacted;
  }

  /**
   * Returns whether a setting contains U+FEFF or an escape for it. The user then wants to match the
   * BOM, so it is passed to the chain as text.
   */
  boolean mentionsBom() {
    return mentionsBom(element);
  }

  private static boolean mentionsBom(Element part) {
    return Stream.concat(part.attributes().values().stream(), part.values().stream())
            .anyMatch(value -> value.text().matches("(?is).*(\uFEFF|\\\\(u|x\\{0*)feff).*"))
        || part.children().stream().anyMatch(BoundStage::mentionsBom);
  }
}
