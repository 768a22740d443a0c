package org.filterchain.filters;

/**
 * The formats that a substituted value can be escaped for, so that it is read back unchanged.
 *
 * @since 0.1.0
 */
public enum Escape {
  /** The value is inserted unchanged. */
  NONE,
  /** For JSON, depending on the quotes around the placeholder. */
  JSON,
  /** For XML, in text or in an attribute. */
  XML,
  /** For a value in a properties file. */
  PROPERTIES,
  /** For a YAML scalar, depending on the quotes around the placeholder. */
  YAML,
  /** For a POSIX shell, depending on the quotes around the placeholder. */
  SHELL,
  /** Chosen by the file's name or its first line; {@link #NONE} if neither shows a format. */
  AUTO,
  /**
   * For a field of a CSV file.
   *
   * @since 0.3.0
   */
  CSV,
  /**
   * For a value in a {@code .env} file.
   *
   * @since 0.3.0
   */
  DOTENV,
  /**
   * For HTML, including the JavaScript in its script elements.
   *
   * @since 0.3.0
   */
  HTML,
  /**
   * For a JavaScript string.
   *
   * @since 0.3.0
   */
  JAVASCRIPT,
  /**
   * For an SQL string or quoted identifier.
   *
   * @since 0.3.0
   */
  SQL,
  /**
   * For a TOML value.
   *
   * @since 0.3.0
   */
  TOML
}
