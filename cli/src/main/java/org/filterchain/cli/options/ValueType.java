package org.filterchain.cli.options;

/** What an operand or an option's value is, which decides how the shell completes it. */
public enum ValueType {
  /** Anything; nothing is suggested. */
  TEXT,
  PATH,
  /** A chain in pipe syntax. */
  CHAIN,
  ENCODING,
  /** The name of a format that can escape values. */
  FORMAT,
  /** The name of any installed provider or format. */
  INSTALLED_NAME,
  /** One of the words that the option's synopsis lists between bars. */
  CHOICE
}
