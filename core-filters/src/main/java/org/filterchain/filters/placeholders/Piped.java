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
import org.filterchain.spi.StringFilter;
import org.filterchain.text.Block;
import org.filterchain.text.StreamContext;

/** A reference, and the names of the string filters that its result passes through. */
record Piped(Reference reference, List<String> filters) {
  private static final String RAW = "raw";

  /** A default may hold a bar of its own, so there only the names of filters count. */
  static Piped of(Reference whole, Options options) {
    Function<String, Optional<StringFilter>> named = options.filters();
    int bar = named == null ? -1 : whole.name().indexOf('|', 0);
    if (bar >= 0) {
      String names = whole.name().slice(bar + 1) + (whole.operator() == 0 ? "" : ":");
      return new Piped(
          Reference.plain(Reference.stripped(whole.name().slice(0, bar))),
          Stream.of(names.split("\\|", -1)).map(String::strip).toList());
    }
    Deque<String> names = new ArrayDeque<>(0);
    Block argument = whole.argument();
    while (named != null && (bar = argument.lastIndexOf('|', argument.length())) >= 0) {
      String name = argument.slice(bar + 1).toString().strip();
      if (!name.equalsIgnoreCase(RAW) && named.apply(name).isEmpty()) {
        break;
      }
      names.push(name);
      argument = argument.slice(0, Reference.startOfBlanks(argument, bar));
    }
    return new Piped(
        new Reference(whole.name(), whole.operator(), whole.colon(), argument), List.copyOf(names));
  }

  boolean isRaw() {
    return filters.stream().anyMatch(RAW::equalsIgnoreCase);
  }

  /** Returns a value as the filters change it, each of which takes it as one token. */
  Block apply(Block value, Options options, Substitution writer, StreamContext context)
      throws IOException {
    Block result = value;
    for (String name : filters.stream().filter(one -> !one.equalsIgnoreCase(RAW)).toList()) {
      StringFilter filter =
          requireNonNull(options.filters())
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
