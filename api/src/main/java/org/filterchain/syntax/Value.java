package org.filterchain.syntax;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An attribute's value. It remembers how it was written, so that a message can name a property
 * without revealing what the property holds.
 */
public final class Value {
  private final String text;
  private final String written;
  private final boolean template;
  private final List<String> unknownProperties;

  private Value(String text, String written, boolean template, List<String> unknownProperties) {
    this.text = text;
    this.written = written;
    this.template = template;
    this.unknownProperties = unknownProperties;
  }

  /** Returns a value that is used as it is. */
  public static Value literal(String text) {
    return new Value(requireNonNull(text), text, false, List.of());
  }

  /** Returns a value in which {@code ${name}} will expand, and {@code $$} will be one dollar. */
  public static Value template(String text) {
    return template(text, text);
  }

  static Value template(String text, String written) {
    return new Value(text, written, text.indexOf('$') >= 0, List.of());
  }

  /** Returns the value; expanded, if its element has been {@linkplain Element#resolve resolved}. */
  public String text() {
    return text;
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

  /** Returns whether another value gives the same text, whatever the properties are. */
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
