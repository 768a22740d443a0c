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

/** Recognises the classes of another framework. The bridge to Ant is such a service. */
public interface ClassAdapter {
  /** Returns a bridge for a class, if it belongs to this adapter's framework. */
  Optional<Bridge> bridge(Class<?> type, Map<String, String> properties, Path base)
      throws ReflectiveOperationException;

  /** Runs one foreign class. Each factory returns a new, configured instance of it. */
  interface Bridge {
    /** Gives a new instance what its framework would, before any setter is called. */
    void introduce(Object instance) throws ReflectiveOperationException;

    /** Hands over {@code param} elements, and returns whether the instance takes them. */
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
