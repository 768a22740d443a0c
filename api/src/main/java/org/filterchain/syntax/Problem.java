package org.filterchain.syntax;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An immutable error or warning: a location, a description, and an optional {@link Remedy}. Advice
 * that is the same for every front end (the library, the command, a build tool) is part of the
 * description instead.
 *
 * @since 0.2.0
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

  /** Returns a problem at a location. If the location's source is empty, messages omit it. */
  public static Problem at(Location location, String description) {
    return new Problem(location, description, null);
  }

  /** Returns a copy with a remedy. */
  public Problem with(Remedy remedy) {
    return new Problem(location, description, requireNonNull(remedy));
  }

  /** Returns where the problem is. */
  public Location location() {
    return location;
  }

  /** Returns what is wrong, without the location and the remedy. */
  public String description() {
    return description;
  }

  /** Returns the remedy, which each front end phrases in terms of its own options. */
  public Optional<Remedy> remedy() {
    return Optional.ofNullable(remedy);
  }

  /**
   * Formats this problem as {@code location: description: remedy}.
   *
   * @param wording returns the front end's text for a remedy, such as the name of an option
   */
  public String message(Function<Remedy, String> wording) {
    // Indented continuation lines of a description are notes, and go after the remedy.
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

  /** Returns the {@link #message} with the remedy phrased for a user of the Java API. */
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
