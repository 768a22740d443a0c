package org.filterchain.syntax;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The immutable value of an attribute, or a positional value. It remembers how it was written, so
 * that a message can quote {@code ${password}} without revealing that property's value.
 *
 * @since 0.1.0
 */
public final class Value {
  private final String text;
  private final String written;
  private final boolean template;
  private final List<String> unknownProperties;
  private final @Nullable Path path;

  private Value(String text, String written, boolean template, List<String> unknownProperties) {
    this(text, written, template, unknownProperties, null);
  }

  private Value(
      String text,
      String written,
      boolean template,
      List<String> unknownProperties,
      @Nullable Path path) {
    this.path = path;
    this.text = text;
    this.written = written;
    this.template = template;
    this.unknownProperties = unknownProperties;
  }

  /** Returns a value in which nothing is expanded. */
  public static Value literal(String text) {
    return new Value(requireNonNull(text), text, false, List.of());
  }

  /**
   * Returns a value in which {@code ${name}} expands to a property, and {@code $$} to {@code $}.
   */
  public static Value template(String text) {
    return template(text, text);
  }

  static Value of(Path path) {
    return new Value(path.toString(), path.toString(), false, List.of(), path);
  }

  static Value template(String text, String written) {
    return new Value(text, written, text.indexOf('$') >= 0, List.of());
  }

  /**
   * Returns the text, which is expanded if its element was {@linkplain Element#resolve resolved}.
   */
  public String text() {
    return text;
  }

  /**
   * Returns the path that this was {@linkplain Element#with(String, Path) made from}, if it was.
   *
   * @since 0.4.0
   */
  public Optional<Path> path() {
    return Optional.ofNullable(path);
  }

  /** Returns the properties that had no value when this was expanded. */
  public List<String> unknownProperties() {
    return unknownProperties;
  }

  /** Returns the value as it was written, before any expansion. */
  @Override
  public String toString() {
    return written;
  }

  /** Returns whether another value expands to the same text for every set of properties. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Value value && asTemplate().equals(value.asTemplate());
  }

  @Override
  public int hashCode() {
    return asTemplate().hashCode();
  }

  private String asTemplate() {
    return template ? text : PropertyTemplates.quote(text);
  }

  Value resolve(Function<String, @Nullable String> properties) {
    if (!template) {
      return this;
    }
    List<String> unknown = new ArrayList<>();
    String expanded =
        PropertyTemplates.expand(
            text,
            name -> {
              String value = properties.apply(name);
              if (value == null) {
                unknown.add(name);
              }
              return value;
            });
    return new Value(expanded, written, false, List.copyOf(unknown));
  }
}
