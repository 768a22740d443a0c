package org.filterchain.spi;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.filterchain.regex.Regex;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Element;
import org.filterchain.text.Block;
import org.jspecify.annotations.Nullable;

/**
 * The values and children that the user wrote for one element, already validated against its {@link
 * Declaration}. Use it only while configuring: keep what its methods return, but not the settings
 * themselves. Filterchain implements this interface, and may add methods to it.
 *
 * @since 0.1.0
 */
public interface Settings {
  /** Returns the declaration that these settings were validated against. */
  Declaration declaration();

  /** Returns the value of a parameter that is required or has a default. */
  <T> T get(Parameter<T> parameter);

  /** Returns a parameter's value or else its default; empty if it has neither. */
  <T> Optional<T> find(Parameter<T> parameter);

  /** Returns the settings of the {@linkplain Declaration#withNested nested} elements, in order. */
  List<Settings> nested();

  /**
   * Returns a parameter's text before properties were expanded in it; empty if it is not set.
   *
   * @since 0.2.0
   */
  default Optional<String> asWritten(Parameter<?> parameter) {
    return Optional.empty();
  }

  /**
   * Returns whether this element is a string filter whose tokens are known to be single lines
   * without terminators. It can then warn of a search for a line break, which would never match.
   *
   * @since 0.2.0
   */
  default boolean getsSingleLines() {
    return false;
  }

  /**
   * Returns the chain's properties, unmodifiable. They may be secrets, so never put one's value in
   * a message.
   */
  Map<String, String> properties();

  /**
   * Returns whether a value file defined this name with this value, and declared it to be
   * {@linkplain Format.ValueReader#literalNames literal}. Placeholders in such a value must not be
   * expanded. This covers the files that the chain's properties came from, and those that were read
   * with {@link #readProperties}.
   *
   * @since 0.3.0
   */
  default boolean isLiteral(String name, String value) {
    return false;
  }

  /**
   * Returns the chain's function for looking up properties that {@link #properties} cannot list, if
   * it has one. The function returns null for an unknown name. It is thread-safe, and may be kept
   * and called while filtering.
   *
   * @since 0.2.0
   */
  default Optional<Function<String, @Nullable String>> propertyLookup() {
    return Optional.empty();
  }

  /**
   * Compiles a parameter's value as a regular expression, and warns of syntax that means something
   * else in sed.
   *
   * @param flags those of {@link java.util.regex.Pattern}
   * @throws ChainException if the pattern is malformed, or has a POSIX class in the pipe syntax
   */
  Regex regex(Parameter<String> parameter, int flags);

  /**
   * Compiles a parameter's value as {@code .gitignore} patterns with commas between them, and
   * returns a thread-safe test for a {@linkplain org.filterchain.text.StreamContext#path path}. The
   * last pattern that matches the path or one of its folders decides, and {@code !} negates one.
   *
   * @throws ChainException if the list is malformed
   * @since 0.4.0
   */
  default Predicate<String> globs(Parameter<String> parameter) {
    throw error(parameter, "these settings compile no globs");
  }

  /**
   * Reads the file that a parameter names. If it has a byte-order mark (BOM), it is decoded
   * accordingly and the BOM is dropped. Otherwise its bytes are returned unchanged.
   */
  Block read(Parameter<Path> parameter);

  /**
   * Reads the value file that a parameter names, as {@link
   * org.filterchain.Chain.Builder#propertiesFrom} does. A properties file is decoded according to
   * its BOM; or else as UTF-8 if it is valid; or else in the chain's value encoding, by default
   * ISO-8859-1.
   */
  Map<String, String> readProperties(Parameter<Path> parameter);

  /** Returns the nested tokenizer, for {@link Declaration.Feature#TOKEN_PARTS}. */
  Optional<Tokenizer> tokenizer();

  /** Returns the nested string filters, for {@link Declaration.Feature#TOKEN_PARTS}. */
  List<StringFilter> stringFilters();

  /**
   * Returns a function that finds an installed string filter by its short name. It finds only those
   * that have no required parameter and run no code from the chain. The function is thread-safe,
   * and may be kept and called while filtering.
   *
   * @since 0.3.0
   */
  default Function<String, Optional<StringFilter>> stringFiltersByName() {
    return name -> Optional.empty();
  }

  /**
   * Returns the nested chain, for {@link Declaration.Feature#NESTED_CHAIN}.
   *
   * @since 0.3.0
   */
  default NestedChain nestedChain() {
    throw error("these settings hold no chain");
  }

  /**
   * Builds a chain of other filters, from which a provider can compose its own. It shares the run
   * of the chain that uses the provider: its plugins, properties, limits, strictness and trust, and
   * the input's name and path. So in an untrusted chain it can neither read files nor run code.
   *
   * <pre>{@code
   * return settings.chain(List.of(TokenFilters.trim(), CoreFilters.prefixLines(tag))).asFilter();
   * }</pre>
   *
   * <p>Pass on a user's value with a typed factory or {@link Element#with}. If you put it into the
   * text for {@link Element#parsePipe}, it would be parsed as a part of the chain. Declare a file
   * that the user names as a {@link Parameter#file}, so that it is relative to the user's chain.
   *
   * @throws ChainException if the stages have a mistake
   * @since 0.4.0
   */
  default NestedChain chain(List<Element> stages) {
    throw error("these settings compose no chain");
  }

  /**
   * Returns a class loader that searches the element's class path, if any, and then everything that
   * the registry searches.
   *
   * @throws ChainException if the chain is untrusted
   */
  ClassLoader classLoader();

  /**
   * Returns a configured instance of each nested element that a {@code typedef} defines, for {@link
   * Declaration.Feature#DEFINED_OBJECTS}.
   *
   * @throws ChainException if one is not an instance of {@code type}
   */
  <T> List<T> definedObjects(Class<T> type);

  /**
   * Reports a warning about this element. The chain is still built.
   *
   * @since 0.2.0
   */
  default void warn(String problem) {}

  /**
   * Returns an exception to throw, whose message has the element's location and name, and the
   * problem.
   */
  ChainException error(String problem);

  /** Like {@link #error(String)}, and also quotes a parameter as the user wrote it. */
  ChainException error(Parameter<?> parameter, String problem);
}
