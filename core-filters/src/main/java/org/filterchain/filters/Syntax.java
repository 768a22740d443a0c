package org.filterchain.filters;

/**
 * The placeholder syntaxes that {@code expandproperties} reads.
 *
 * @since 0.3.0
 */
public enum Syntax {
  /** {@code ${name}}, and {@code $$} for a dollar. */
  ANT,
  /**
   * {@code $NAME} and {@code ${NAME}}, with the shell's {@code -}, {@code =}, {@code +} and {@code
   * ?} operators.
   */
  SHELL,
  /** {@code ${name:default}}, in which both parts, and the values, may hold placeholders. */
  SPRING,
  /**
   * Docker Compose's: as {@link #SHELL}, but {@code $$} is one dollar, and a value is never a list
   * or a mapping.
   *
   * @since 0.4.0
   */
  COMPOSE,
  /**
   * Flux's: only {@code ${NAME}}, with defaults and string functions such as {@code ${NAME/./-}}.
   * {@code $$} is one dollar.
   *
   * @since 0.4.0
   */
  FLUX
}
