package org.filterchain.filters;

/** The formats in which a substituted value can be made to stay text. */
public enum Escape {
  /** The value goes in as it is. */
  NONE,
  /** For JSON, by the quotes around the placeholder. */
  JSON,
  /** For XML, in text or in an attribute. */
  XML,
  /** For a value in a properties file. */
  PROPERTIES,
  /** For a YAML scalar, by the quotes around the placeholder. */
  YAML,
  /** For a POSIX shell, by the quotes around the placeholder. */
  SHELL,
  /** By the file's name or its first line; {@link #NONE} if they tell nothing. */
  AUTO,
  /** For a field of a CSV file. */
  CSV,
  /** For a value in a {@code .env} file. */
  DOTENV,
  /** For HTML, with its scripts. */
  HTML,
  /** For a JavaScript string. */
  JAVASCRIPT,
  /** For an SQL string or quoted name. */
  SQL,
  /** For a TOML value. */
  TOML
}
