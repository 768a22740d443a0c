package org.filterchain.filters.placeholders;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.filterchain.placeholders.SubstitutionWriter;
import org.filterchain.spi.StringFilter;
import org.filterchain.text.Block;
import org.filterchain.text.StreamContext;

/**
 * An expression and the string filters that its result is piped through, as in {@code
 * ${name:-shop|uppercase}}.
 */
record FilteredExpression(PlaceholderExpression expression, List<String> filterNames) {
  /** The pseudo-filter that turns escaping off. */
  private static final String RAW = "raw";

  /**
   * Splits the filters off an expression. A default may contain a {@code |} of its own, so there
   * one counts only if the name of an available filter follows it.
   */
  static FilteredExpression parse(PlaceholderExpression whole, PlaceholderOptions options) {
    Function<String, Optional<StringFilter>> available = options.stringFilters();
    int bar = available == null ? -1 : whole.name().indexOf('|', 0);
    if (bar >= 0) {
      // An operator cannot follow a filter. Its colon makes the last name unknown, which fails.
      String names = whole.name().slice(bar + 1) + (whole.hasOperator() ? ":" : "");
      return new FilteredExpression(
          PlaceholderExpression.ofName(
              PlaceholderExpression.stripBlanks(whole.name().slice(0, bar))),
          Stream.of(names.split("\\|", -1)).map(String::strip).toList());
    }
    Deque<String> names = new ArrayDeque<>(0);
    Block argument = whole.argument();
    while (available != null && (bar = argument.lastIndexOf('|', argument.length())) >= 0) {
      String name = argument.slice(bar + 1).toString().strip();
      if (!name.equalsIgnoreCase(RAW) && available.apply(name).isEmpty()) {
        break;
      }
      names.push(name);
      argument = argument.slice(0, PlaceholderExpression.startOfBlanks(argument, bar));
    }
    return new FilteredExpression(
        new PlaceholderExpression(
            whole.name(), whole.operator(), whole.emptyIsUnset(), argument, whole.function()),
        List.copyOf(names));
  }

  boolean isRaw() {
    return filterNames.stream().anyMatch(RAW::equalsIgnoreCase);
  }

  /** Passes a value through the filters in order. Each gets the whole value as a single token. */
  Block applyFilters(
      Block value, PlaceholderOptions options, SubstitutionWriter writer, StreamContext context)
      throws IOException {
    Block result = value;
    for (String name : filterNames.stream().filter(one -> !one.equalsIgnoreCase(RAW)).toList()) {
      StringFilter filter =
          requireNonNull(options.stringFilters())
              .apply(name)
              .orElseThrow(
                  () ->
                      writer.failure(
                          "a placeholder can name raw, or a string filter that needs no setting and"
                              + " runs no code, but not \""
                              + name.replaceFirst("(?s)\\s.*", " ...")
                              + "\""));
      try (StringFilter.Editor editor = filter.open(context)) {
        result = requireNonNullElse(editor.edit(result), Block.EMPTY).copy();
      }
    }
    return result;
  }
}
