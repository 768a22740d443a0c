package org.filterchain.spi;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The immutable declaration of one parameter of a provider. Validation, help and shell completion
 * are derived from it, and it is the key with which the provider reads the value from its {@link
 * Settings}.
 *
 * @param <T> the type of the value
 * @since 0.1.0
 */
public final class Parameter<T> {
  /** How a value is written. Later releases may add types. */
  public enum Type {
    /** Any text. */
    TEXT,
    /** Text in which {@code \n \r \t \f \\} are escapes, and {@code \s} is all white space. */
    ESCAPED_TEXT,
    /** A whole number; K, M and G multiply it by powers of 1024. */
    NUMBER,
    /** One of true, yes, on, false, no and off. */
    FLAG,
    /** One of a fixed set of words: see {@link Parameter#choices}. */
    CHOICE,
    /** A file to read, relative to the chain's base folder. Untrusted chains may not set it. */
    FILE,
    /**
     * The name of a {@link Format}; or {@code none}; or {@code auto}, which detects the format of
     * each file.
     *
     * @since 0.2.0
     */
    FORMAT
  }

  private enum Trait {
    REQUIRED,
    POSITIONAL,
    TAKES_TEXT,
    VERBATIM
  }

  private final String name;
  private final String summary;
  private final Type type;
  private final Class<T> valueClass;
  private final @Nullable String defaultValue;
  private final Set<Trait> traits;

  private Parameter(
      String name,
      String summary,
      Type type,
      Class<T> valueClass,
      @Nullable String defaultValue,
      Set<Trait> traits) {
    this.name = Declaration.checkName(name);
    this.summary = requireNonNull(summary);
    this.type = type;
    this.valueClass = valueClass;
    this.defaultValue = defaultValue;
    this.traits = traits;
  }

  /** Returns an optional parameter of {@link Type#TEXT}. */
  public static Parameter<String> text(String name, String summary) {
    return new Parameter<>(name, summary, Type.TEXT, String.class, null, Set.of());
  }

  /** Returns an optional parameter of {@link Type#ESCAPED_TEXT}. */
  public static Parameter<String> escapedText(String name, String summary) {
    return new Parameter<>(name, summary, Type.ESCAPED_TEXT, String.class, null, Set.of());
  }

  /** Returns an optional parameter of {@link Type#NUMBER}. */
  public static Parameter<Long> number(String name, String summary) {
    return new Parameter<>(name, summary, Type.NUMBER, Long.class, null, Set.of());
  }

  /** Returns a parameter of {@link Type#FLAG} whose default is false. */
  public static Parameter<Boolean> flag(String name, String summary) {
    return new Parameter<>(name, summary, Type.FLAG, Boolean.class, "false", Set.of());
  }

  /** Returns an optional parameter that takes the name of an enum constant, in any letter case. */
  public static <E extends Enum<E>> Parameter<E> choice(
      String name, String summary, Class<E> words) {
    return new Parameter<>(name, summary, Type.CHOICE, words, null, Set.of());
  }

  /** Returns an optional parameter of {@link Type#FILE}. */
  public static Parameter<Path> file(String name, String summary) {
    return new Parameter<>(name, summary, Type.FILE, Path.class, null, Set.of());
  }

  /**
   * Returns a parameter of {@link Type#FORMAT} whose default is {@code none}.
   *
   * @since 0.2.0
   */
  public static Parameter<Format> format(String name, String summary) {
    return new Parameter<>(name, summary, Type.FORMAT, Format.class, "none", Set.of());
  }

  /** Returns a copy with a default value, given as the text that a user would write. */
  public Parameter<T> orElse(String written) {
    return new Parameter<>(name, summary, type, valueClass, requireNonNull(written), traits);
  }

  /** Returns a copy that must be set. */
  public Parameter<T> required() {
    return with(Trait.REQUIRED);
  }

  /**
   * Returns a copy whose value can be given without {@code name=} in the pipe syntax. Such values
   * are assigned to the positional parameters in the order of their declaration.
   */
  public Parameter<T> positional() {
    return with(Trait.POSITIONAL);
  }

  /** Returns a copy whose value can also be given as the text between the element's XML tags. */
  public Parameter<T> orNestedText() {
    return with(Trait.TAKES_TEXT);
  }

  /**
   * Returns a copy whose value is written or sought character for character. The user is then
   * warned of a {@code \n} that seems to be meant as a line break, and of a property in quotes.
   *
   * @since 0.4.0
   */
  public Parameter<T> verbatim() {
    return with(Trait.VERBATIM);
  }

  private Parameter<T> with(Trait trait) {
    Set<Trait> more = EnumSet.of(trait);
    more.addAll(traits);
    return new Parameter<>(name, summary, type, valueClass, defaultValue, more);
  }

  /** Returns the name, in lower case. */
  public String name() {
    return name;
  }

  /** Returns the sentence that help shows. */
  public String summary() {
    return summary;
  }

  /** Returns how the value is written. */
  public Type type() {
    return type;
  }

  /** Returns the class of the value. */
  public Class<T> valueClass() {
    return valueClass;
  }

  /** Returns the allowed words of a {@link Type#CHOICE}, or an empty list for other types. */
  public List<String> choices() {
    List<String> words = new ArrayList<>();
    if (type == Type.CHOICE) {
      for (T constant : valueClass.getEnumConstants()) {
        words.add(((Enum<?>) constant).name().toLowerCase(Locale.ROOT));
      }
    }
    return List.copyOf(words);
  }

  /** Returns the default, as it is written. */
  public Optional<String> defaultValue() {
    return Optional.ofNullable(defaultValue);
  }

  /** Returns whether this must be set. */
  public boolean isRequired() {
    return traits.contains(Trait.REQUIRED);
  }

  /** Returns whether the value can be given without {@code name=} in the pipe syntax. */
  public boolean isPositional() {
    return traits.contains(Trait.POSITIONAL);
  }

  /**
   * Returns whether the value is written or sought character for character.
   *
   * @since 0.4.0
   */
  public boolean isVerbatim() {
    return traits.contains(Trait.VERBATIM);
  }

  /** Returns whether the value can be given as the text between the element's tags. */
  public boolean takesNestedText() {
    return traits.contains(Trait.TAKES_TEXT);
  }
}
