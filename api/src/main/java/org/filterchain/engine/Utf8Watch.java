package org.filterchain.engine;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import org.filterchain.syntax.Location;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.filterchain.text.FilterException;
import org.jspecify.annotations.Nullable;

/**
 * Fails a stream once two things have both happened, in either order: its input held bytes that are
 * not UTF-8, and its result came to depend on what they mean.
 */
public final class Utf8Watch {
  private final @Nullable Utf8Watch outer;
  private boolean required;
  private @Nullable Supplier<Location> firstStray;

  /** Creates a watch, which also serves the one of the chain or the encoder that reads from it. */
  Utf8Watch(@Nullable Utf8Watch outer) {
    this.outer = outer;
  }

  void require() throws FilterException {
    required = true;
    check();
  }

  void strayAt(Supplier<Location> place) throws FilterException {
    if (firstStray == null) {
      firstStray = place;
    }
    check();
    if (outer != null) {
      outer.strayAt(place);
    }
  }

  private void check() throws FilterException {
    if (required && firstStray != null) {
      throw new FilterException(
          Problem.at(
                  firstStray.get(),
                  "this line is not valid UTF-8, and the result depends on what it means")
              .with(Remedy.NAME_ENCODING));
    }
  }

  boolean hasStray() {
    return firstStray != null;
  }

  Location placeOfStray() {
    return requireNonNull(firstStray).get();
  }
}
