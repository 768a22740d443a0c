package org.filterchain.frontend.foreign;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.filterchain.spi.Filter;
import org.filterchain.spi.Parameterizable;
import org.filterchain.spi.StringFilter;
import org.filterchain.spi.Tokenizer;

/**
 * A service that lets classes written for another framework run in a chain. The Ant integration
 * implements it.
 */
public interface ClassAdapter {
  /** Returns a bridge for a class, if it belongs to this adapter's framework. */
  Optional<Bridge> bridge(Class<?> type, Map<String, String> properties, Path base)
      throws ReflectiveOperationException;

  /**
   * Adapts one class to Filterchain's SPI. Each {@code factory} argument returns a new, configured
   * instance of that class.
   */
  interface Bridge {
    /**
     * Initializes a new instance as its framework would, such as by giving it Ant's project. It is
     * called before any setter.
     */
    void initialize(Object instance) throws ReflectiveOperationException;

    /** Passes {@code param} elements to an instance, and returns whether it accepts parameters. */
    boolean parameterize(Object instance, List<Parameterizable.Param> parameters)
        throws ReflectiveOperationException;

    /** Returns the class as a filter, if it is one. */
    Optional<Filter> filter(Supplier<Object> factory);

    /** Returns the class as a string filter, if it is one. */
    Optional<StringFilter> stringFilter(Supplier<Object> factory);

    /** Returns the class as a tokenizer, if it is one. */
    Optional<Tokenizer> tokenizer(Supplier<Object> factory);
  }
}
