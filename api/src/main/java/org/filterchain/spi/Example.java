package org.filterchain.spi;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An immutable usage example of a provider: a chain in pipe syntax, an input and the expected
 * output. Help shows it, and the test kit checks it.
 *
 * @since 0.1.0
 */
public final class Example {
  private final String chain;
  private final String input;
  private final String output;
  private final Map<String, String> properties;
  private final Map<String, String> files;
  private final @Nullable String path;

  private Example(
      String chain,
      String input,
      String output,
      Map<String, String> properties,
      Map<String, String> files,
      @Nullable String path) {
    this.chain = requireNonNull(chain);
    this.input = requireNonNull(input);
    this.output = requireNonNull(output);
    this.properties = properties;
    this.files = files;
    this.path = path;
  }

  /** Returns an example that needs no properties or files. */
  public static Example of(String chain, String input, String output) {
    return new Example(chain, input, output, Map.of(), Map.of(), null);
  }

  /** Returns a copy in which a property is set. */
  public Example withProperty(String name, String value) {
    return new Example(chain, input, output, plus(properties, name, value), files, path);
  }

  /** Returns a copy that needs a file with this content in the chain's base folder. */
  public Example withFile(String name, String content) {
    return new Example(chain, input, output, properties, plus(files, name, content), path);
  }

  /**
   * Returns a copy whose input is the content of a file, for a filter that asks for its {@linkplain
   * org.filterchain.text.StreamContext#path path}.
   *
   * @param inputPath a relative path with slashes, such as {@code src/Main.java}
   * @since 0.4.0
   */
  public Example withPath(String inputPath) {
    return new Example(chain, input, output, properties, files, requireNonNull(inputPath));
  }

  /**
   * Returns the input's path, if it has one.
   *
   * @since 0.4.0
   */
  public Optional<String> path() {
    return Optional.ofNullable(path);
  }

  /** Returns the chain, in pipe syntax. */
  public String chain() {
    return chain;
  }

  /** Returns the input. */
  public String input() {
    return input;
  }

  /** Returns the result. */
  public String output() {
    return output;
  }

  /** Returns the properties that are set. */
  public Map<String, String> properties() {
    return properties;
  }

  /** Returns the content of each file, by name. */
  public Map<String, String> files() {
    return files;
  }

  private static Map<String, String> plus(Map<String, String> map, String key, String value) {
    Map<String, String> more = new LinkedHashMap<>(map);
    more.put(requireNonNull(key), requireNonNull(value));
    return Collections.unmodifiableMap(more);
  }
}
