package org.filterchain.spi;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * The immutable description of a provider, a format, or an element nested in a provider's element:
 * its name, parameters and examples. Validation, the {@code <param>} form, help, the reference and
 * shell completion are all derived from it.
 *
 * @since 0.1.0
 */
public final class Declaration {
  /**
   * Something that an element accepts or does beyond its parameters. Later releases may add more.
   */
  public enum Feature {
    /**
     * The element can contain a tokenizer and string filters. See {@link Settings#tokenizer} and
     * {@link Settings#stringFilters}.
     */
    TOKEN_PARTS,
    /**
     * The element accepts a class path in Ant's three forms: the attributes {@code classpath} and
     * {@code classpathref}, and a nested {@code classpath}. See {@link Settings#classLoader}.
     */
    CLASS_PATH,
    /**
     * The element can contain a {@code propertyset}, which restricts {@link Settings#properties}.
     */
    PROPERTY_SETS,
    /**
     * The element can contain elements that a {@code typedef} defines. See {@link
     * Settings#definedObjects}.
     */
    DEFINED_OBJECTS,
    /** The provider runs code that the chain supplies, so untrusted chains may not use it. */
    RUNS_CODE,
    /** The filter does not stream: it may have to buffer all of its input before it writes. */
    HOLDS_INPUT,
    /**
     * The element can contain a chain of arbitrary filters. See {@link Settings#nestedChain}.
     *
     * @since 0.3.0
     */
    NESTED_CHAIN,
    /**
     * If another provider or format has the same short name, the other one gets the name, and no
     * clash is reported. This lets a release add a built-in without breaking existing plugins.
     *
     * @since 0.3.0
     */
    YIELDS_NAME
  }

  private final String name;
  private final String summary;
  private final List<Parameter<?>> parameters;
  private final List<Declaration> nested;
  private final List<Feature> features;
  private final List<String> aliases;
  private final List<Example> examples;

  private Declaration(
      String name,
      String summary,
      List<Parameter<?>> parameters,
      List<Declaration> nested,
      List<Feature> features,
      List<String> aliases,
      List<Example> examples) {
    this.name = name;
    this.summary = summary;
    this.parameters = parameters;
    this.nested = nested;
    this.features = features;
    this.aliases = aliases;
    this.examples = examples;
  }

  /**
   * Returns a declaration without parameters.
   *
   * @param name an ASCII letter, then letters, digits, hyphens or underscores
   * @param summary one sentence that says what the user gets
   */
  public static Declaration of(String name, String summary) {
    return new Declaration(
        checkName(name),
        requireNonNull(summary),
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        List.of());
  }

  /**
   * Returns a copy with parameters added.
   *
   * @throws IllegalArgumentException if two parameters would have the same name
   */
  public Declaration with(Parameter<?>... added) {
    List<Parameter<?>> all = parameters;
    Set<String> names = new HashSet<>();
    for (Parameter<?> parameter : added) {
      all = plus(all, parameter);
    }
    for (Parameter<?> parameter : all) {
      if (!names.add(parameter.name())) {
        throw new IllegalArgumentException(name + " declares " + parameter.name() + " twice");
      }
    }
    return new Declaration(name, summary, all, nested, features, aliases, examples);
  }

  /**
   * Returns a copy whose element can contain any number of {@code child} elements.
   *
   * <p>A child with exactly one parameter has shorthands. An attribute with the child's name stands
   * for one such child. If that parameter is positional, so does each positional value that the
   * parent's own parameters do not take. Thus {@code linecontains a b} means two {@code contains}
   * elements.
   */
  public Declaration withNested(Declaration child) {
    return new Declaration(
        name, summary, parameters, plus(nested, child), features, aliases, examples);
  }

  /** Returns a copy with a feature. */
  public Declaration withFeature(Feature feature) {
    return new Declaration(
        name, summary, parameters, nested, plus(features, feature), aliases, examples);
  }

  /**
   * Returns a copy that can also be referred to by a class name, such as that of its counterpart in
   * Ant. For a format, an alias is another name, or the extension of its value files with the dot.
   */
  public Declaration withAlias(String className) {
    return new Declaration(
        name, summary, parameters, nested, features, plus(aliases, className), examples);
  }

  /** Returns a copy with an example, which help shows and the test kit checks. */
  public Declaration withExample(Example example) {
    return new Declaration(
        name, summary, parameters, nested, features, aliases, plus(examples, example));
  }

  /** Returns a copy with an example that needs no properties or files. */
  public Declaration withExample(String chain, String input, String output) {
    return withExample(Example.of(chain, input, output));
  }

  /** Returns the short name, in lower case. */
  public String name() {
    return name;
  }

  /** Returns the sentence that help shows. */
  public String summary() {
    return summary;
  }

  /** Returns the parameters, in order. */
  public List<Parameter<?>> parameters() {
    return parameters;
  }

  /** Returns the declarations of the child elements. */
  public List<Declaration> nested() {
    return nested;
  }

  /** Returns whether this has a feature. */
  public boolean has(Feature feature) {
    return features.contains(feature);
  }

  /** Returns the names that were added with {@link #withAlias}. */
  public List<String> aliases() {
    return aliases;
  }

  /** Returns the examples. */
  public List<Example> examples() {
    return examples;
  }

  private static <T> List<T> plus(List<T> list, T item) {
    List<T> more = new ArrayList<>(list);
    more.add(item);
    return List.copyOf(more);
  }

  static String checkName(String name) {
    String folded = name.toLowerCase(Locale.ROOT);
    boolean valid = !folded.isEmpty();
    for (int i = 0; i < folded.length(); i++) {
      char c = folded.charAt(i);
      valid &= (c >= 'a' && c <= 'z') || (i > 0 && "0123456789-_".indexOf(c) >= 0);
    }
    if (!valid) {
      throw new IllegalArgumentException(
          "a name is a letter, then letters, digits, - or _, but not \"" + name + "\"");
    }
    return folded;
  }
}
