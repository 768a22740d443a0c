package org.filterchain.syntax;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An immutable error or warning: a place, what is wrong there, and perhaps a {@link Remedy}. A way
 * out that is the same for every caller is part of the description.
 */
public final class Problem implements Serializable {
  private static final long serialVersionUID = 1;

  private final Location location;
  private final String description;
  private final @Nullable Remedy remedy;

  private Problem(Location location, String description, @Nullable Remedy remedy) {
    this.location = requireNonNull(location);
    this.description = requireNonNull(description);
    this.remedy = remedy;
  }

  /** Returns a problem at a place. If the place's source is empty, no place is shown. */
  public static Problem at(Location location, String description) {
    return new Problem(location, description, null);
  }

  /** Returns a copy with a remedy. */
  public Problem with(Remedy way) {
    return new Problem(location, description, requireNonNull(way));
  }

  /** Returns the place. */
  public Location location() {
    return location;
  }

  /** Returns what is wrong, without the place. */
  public String description() {
    return description;
  }

  /** Returns the remedy that a front end has to word. */
  public Optional<Remedy> remedy() {
    return Optional.ofNullable(remedy);
  }

  /** Returns {@code place: description: remedy}, with the remedy in a front end's words. */
  public String message(Function<Remedy, String> wording) {
    // Further lines of a description are notes, which follow the remedy.
    String[] lines = description.split("(?=\n  )", 2);
    String message = (location.source().isEmpty() ? "" : location + ": ") + lines[0];
    if (remedy != null) {
      String words = wording.apply(remedy);
      message +=
          message.endsWith(".") || message.endsWith("?")
              ? " " + words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1) + "."
              : ": " + words;
    }
    return lines.length == 1 ? message : message + lines[1];
  }

  /** Returns the message for a caller of the library. */
  @Override
  public String toString() {
    return message(Remedy::words);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Problem problem
        && location.equals(problem.location)
        && description.equals(problem.description)
        && remedy == problem.remedy;
  }

  @Override
  public int hashCode() {
    return Objects.hash(location, description, remedy);
  }
}
