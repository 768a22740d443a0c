package org.filterchain.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.filterchain.messages.Suggestions;
import org.filterchain.regex.Regex;
import org.filterchain.spi.Filter;
import org.filterchain.syntax.Element;
import org.jspecify.annotations.Nullable;

/**
 * A configured filter, with what the binder learned about it.
 *
 * @param label what messages call it
 * @param parts the stages that run in its place, if it is composed of nothing else; or null
 * @param origin gives the name of the jar, the folder or the file that implements it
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
    String label,
    Filter filter,
    @Nullable List<BoundStage> parts,
    Supplier<String> origin,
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

  /** Returns the stages that really run: a composed stage is replaced by its parts. */
  public static List<BoundStage> inlined(List<BoundStage> stages) {
    List<BoundStage> all = new ArrayList<>();
    for (BoundStage stage : stages) {
      all.addAll(stage.parts == null ? List.of(stage) : stage.parts);
    }
    return all;
  }

  /**
   * Returns this stage as a part of another, which its messages name and whose secrets they keep.
   */
  public BoundStage usedBy(String caller, Map<String, String> callerSecrets) {
    Map<String, String> allSecrets = new HashMap<>(secrets);
    allSecrets.putAll(callerSecrets);
    return new BoundStage(
        element,
        caller + ": " + label,
        filter,
        parts == null
            ? null
            : parts.stream().map(part -> part.usedBy(caller, callerSecrets)).toList(),
        origin,
        needsUtf8,
        holdsInput,
        nestsChain,
        settings,
        allSecrets,
        patterns,
        suggestions);
  }

  /** Replaces each quoted setting in a message with its written form, to hide property values. */
  public static String redact(String message, Map<String, String> secrets) {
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
