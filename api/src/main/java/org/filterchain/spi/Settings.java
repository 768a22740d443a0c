package org.filterchain.spi;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.filterchain.regex.Regex;
import org.filterchain.syntax.ChainException;
import org.filterchain.text.Block;
import org.jspecify.annotations.Nullable;

/**
 * What the user wrote for one element, already checked against its {@link Declaration}. Use it
 * while configuring, and keep only what it returns. Filterchain implements this, and may add
 * methods to it.
 */
public interface Settings {
  /** Returns the declaration that these settings follow. */
  Declaration declaration();

  /** Returns the value of a parameter that is required or has a default. */
  <T> T get(Parameter<T> parameter);

  /** Returns a parameter's value, or its default, or nothing. */
  <T> Optional<T> find(Parameter<T> parameter);

  /** Returns the settings of the {@linkplain Declaration#withNested nested} elements, in order. */
  List<Settings> nested();

  /** Returns a parameter's text before properties were expanded in it; nothing if it is not set. */
  default Optional<String> asWritten(Parameter<?> parameter) {
    return Optional.empty();
  }

  /** Returns whether this is a string filter whose tokens are known to be lines without endings. */
  default boolean getsSingleLines() {
    return false;
  }

  /** Returns the chain's properties, unmodifiable. Never put a value in a message. */
  Map<String, String> properties();

  /**
   * Returns whether a file of values gave a name this value, and marked it as literal: no
   * placeholder in it is to be filled. It knows the files of the properties, and those that these
   * settings read.
   */
  default boolean isLiteral(String name, String value) {
    return false;
  }

  /**
   * Returns the thread-safe function that knows further properties, which {@link #properties}
   * cannot list, if the chain has one. It gives null for a name that it does not know, and may be
   * kept and asked while filtering.
   */
  default Optional<Function<String, @Nullable String>> propertyLookup() {
    return Optional.empty();
  }

  /**
   * Returns a parameter's value as a pattern, with the flags of {@link java.util.regex.Pattern}.
   */
  Regex regex(Parameter<String> parameter, int flags);

  /** Returns a file's text: decoded by its byte-order mark if it has one, else its bytes. */
  Block read(Parameter<Path> parameter);

  /** Returns a properties file's entries: decoded by its mark, else as UTF-8, else as Latin-1. */
  Map<String, String> readProperties(Parameter<Path> parameter);

  /** Returns the nested tokenizer, for {@link Declaration.Feature#TOKEN_PARTS}. */
  Optional<Tokenizer> tokenizer();

  /** Returns the nested string filters, for {@link Declaration.Feature#TOKEN_PARTS}. */
  List<StringFilter> stringFilters();

  /**
   * Returns the thread-safe function that gives the installed string filter of a short name, if
   * that needs no setting and runs no code. It may be kept and asked while filtering.
   */
  default Function<String, Optional<StringFilter>> stringFiltersByName() {
    return name -> Optional.empty();
  }

  /** Returns the nested chain, for {@link Declaration.Feature#NESTED_CHAIN}. */
  default NestedChain nestedChain() {
    throw error("these settings hold no chain");
  }

  /**
   * Returns a loader of the element's class path, if any, and then of the registry's sources.
   * Untrusted chains are refused here.
   */
  ClassLoader classLoader();

  /** Returns the nested objects, for {@link Declaration.Feature#DEFINED_OBJECTS}. */
  <T> List<T> definedObjects(Class<T> type);

  /** Tells the user of something in this element that does not stop the chain. */
  default void warn(String problem) {}

  /** Returns an exception to throw, which gives the place, the element and the problem. */
  ChainException error(String problem);

  /** Returns an exception to throw, which also gives a parameter as the user wrote it. */
  ChainException error(Parameter<?> parameter, String problem);
}
