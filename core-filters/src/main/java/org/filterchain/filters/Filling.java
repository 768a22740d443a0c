package org.filterchain.filters;

/**
 * The options of the filters that fill placeholders.
 *
 * @since 0.3.0
 */
public enum Filling {
  /**
   * If a value is unset or empty, {@code name:-text} gives the text, and {@code name:?message}
   * fails with the message.
   */
  DEFAULTS,
  /** The placeholders inside values are replaced too. */
  RECURSIVE,
  /** {@code db.pool-size} finds {@code DB_POOL_SIZE}. An exact name wins. */
  RELAXED,
  /** There may be blanks inside the delimiters. */
  PADDED
}
