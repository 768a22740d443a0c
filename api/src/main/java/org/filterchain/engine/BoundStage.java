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
 * @param settings each parameter as it was written, or else its default
 * @param secrets each setting that a property filled, with how it was written
 * @param patterns those that it and the elements inside it have compiled, the inner ones first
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
   * Returns whether threads may share it. A nested chain belongs to its run, and so to one thread.
   */
  public boolean hasIndependentLines() {
    return !nestsChain && filter.hasIndependentLines();
  }

  /** Returns a message in which no quoted setting reveals a property's value. */
  String redact(String message) {
    String scrubbed = message;
    for (Map.Entry<String, String> secret : secrets.entrySet()) {
      scrubbed = scrubbed.replace('"' + secret.getKey() + '"', '"' + secret.getValue() + '"');
    }
    return scrubbed;
  }

  /** Returns whether a setting speaks of U+FEFF, and so means a byte-order mark to be text. */
  boolean mentionsBom() {
    return mentionsBom(element);
  }

  private static boolean mentionsBom(Element part) {
    return Stream.concat(part.attributes().values().stream(), part.values().stream())
            .anyMatch(value -> value.text().matches("(?is).*(\uFEFF|\\\\(u|x\\{0*)feff).*"))
        || part.children().stream().anyMatch(BoundStage::mentionsBom);
  }
}
