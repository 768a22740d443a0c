package org.filterchain.filters;

/** The formats in which a substituted value can be made to stay text. */
public enum Escape {
  /** The value goes in as it is. */
  NONE,
  /** For the inside of a JSON string. */
  JSON,
  /** For XML or HTML, in text or in an attribute. */
  XML,
  /** For a value in a properties file. */
  PROPERTIES,
  /** For a YAML scalar, by the quotes around the placeholder. */
  YAML,
  /** For a POSIX shell, by the quotes around the placeholder. */
  SHELL,
  /** By the file's name; {@link #NONE} if that tells nothing. */
  AUTO
}
