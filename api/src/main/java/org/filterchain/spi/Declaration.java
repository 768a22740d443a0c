package org.filterchain.spi;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * The immutable description of a provider, or of an element nested in one. Checking, the {@code
 * <param>} form, help, the reference and completion all come from it.
 */
public final class Declaration {
  /** Something that a provider takes or does beyond its parameters. Later releases may add more. */
  public enum Feature {
    /** It nests a tokenizer and string filters: see {@link Settings#stringFilters}. */
    TOKEN_PARTS,
    /** It takes Ant's three forms of class path: see {@link Settings#classLoader}. */
    CLASS_PATH,
    /** It nests a {@code propertyset}, which narrows {@link Settings#properties}. */
    PROPERTY_SETS,
    /** It nests elements that {@code typedef} defines: see {@link Settings#definedObjects}. */
    DEFINED_OBJECTS,
    /** It runs code that the chain supplies, so untrusted chains may not use it. */
    RUNS_CODE,
    /** It does not stream: it may have to see the end of its input before it writes. */
    HOLDS_INPUT,
    /** It nests a chain of any filters: see {@link Settings#nestedChain}. */
    NESTED_CHAIN,
    /**
     * It leaves its short name to any other that has the same, so that a new name breaks nobody.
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

  /** Returns a copy with further parameters. */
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
   * Returns a copy that nests any number of an element. If that element has just one parameter, an
   * attribute of its name is short for it; and if the parameter is also positional, so are spare
   * bare values. Thus {@code linecontains a b} means two {@code contains} elements.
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
   * Returns a copy that also answers to a class name, such as that of its counterpart in Ant. A
   * format's alias may be another name, or the ending of its value files.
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

  /** Returns the elements that this nests. */
  public List<Declaration> nested() {
    return nested;
  }

  /** Returns whether this has a feature. */
  public boolean has(Feature feature) {
    return features.contains(feature);
  }

  /** Returns the class names that this also answers to. */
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
