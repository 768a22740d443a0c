package org.filterchain.spi;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lets a {@link java.io.FilterReader} take the {@code param} elements of {@code filterreader}.
 *
 * @since 0.1.0
 */
public interface Parameterizable {
  /** Called once, before the first read, with the parameters in order. */
  void setParameters(List<Param> parameters);

  /**
   * One {@code param} element. An attribute that is not set is null.
   *
   * @param name the {@code name} attribute
   * @param type the {@code type} attribute
   * @param value the {@code value} attribute
   */
  record Param(@Nullable String name, @Nullable String type, @Nullable String value) {}
}
