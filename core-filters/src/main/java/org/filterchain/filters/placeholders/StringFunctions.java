package org.filterchain.filters.placeholders;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The string functions that Flux has taken over from bash, such as {@code ${NAME%.*}}. */
final class StringFunctions {
  private static final Pattern SUBSTRING = Pattern.compile(":(\\d{1,9})(?::(\\d{1,9}))?");
  private static final Pattern TRIM = Pattern.compile("(##?|%%?)(.+)");

  /** Unlike in bash, the text to replace is no pattern. */
  private static final Pattern REPLACE = Pattern.compile("/([/#%]?+)((?:\\\\.|[^/\\\\])++)/(.*)");

  private static final Pattern GLOB_ITEM = Pattern.compile("\\\\(.)|\\[(\\^?)([^]]++)]|.");

  private StringFunctions() {}

  /** Fills the placeholders in a function's argument. */
  interface Expander {
    String expand(String argument) throws IOException;
  }

  /** Parses what follows the name in a placeholder; empty if it is no function. */
  static Optional<UnaryOperator<String>> parse(String written, Expander expander)
      throws IOException {
    Matcher substring = SUBSTRING.matcher(written);
    if (substring.matches()) {
      long length =
          substring.group(2) == null ? Long.MAX_VALUE : Long.parseLong(substring.group(2));
      long start = Long.parseLong(substring.group(1));
      return Optional.of(
          value ->
              value
                  .codePoints()
                  .skip(start)
                  .limit(length)
                  .mapToObj(Character::toString)
                  .collect(Collectors.joining()));
    }
    Matcher trim = TRIM.matcher(written);
    if (trim.matches()) {
      return Optional.of(trimmer(trim.group(1), expander.expand(trim.group(2))));
    }
    Matcher replace = REPLACE.matcher(written);
    if (replace.matches()) {
      String from = expander.expand(unescaped(replace.group(2)));
      return Optional.of(
          replacer(replace.group(1), from, expander.expand(unescaped(replace.group(3)))));
    }
    return switch (written) {
      case "^^" -> Optional.of(value -> value.toUpperCase(Locale.ROOT));
      case ",," -> Optional.of(value -> value.toLowerCase(Locale.ROOT));
      case "^" -> Optional.of(value -> withFirst(value, Character::toUpperCase));
      case "," -> Optional.of(value -> withFirst(value, Character::toLowerCase));
      default -> Optional.empty();
    };
  }

  private static String unescaped(String argument) {
    return argument.replaceAll("\\\\([/\\\\])", "$1").replace("$$", "$");
  }

  private static String withFirst(String value, IntUnaryOperator change) {
    return value.isEmpty()
        ? value
        : Character.toString(change.applyAsInt(value.codePointAt(0)))
            + value.substring(value.offsetByCodePoints(0, 1));
  }

  private static UnaryOperator<String> replacer(String kind, String from, String to) {
    return value -> {
      int at = kind.equals("%") ? value.lastIndexOf(from) : value.indexOf(from);
      if (at < 0 || (kind.equals("#") && at > 0) || (kind.equals("%") && !value.endsWith(from))) {
        return value;
      }
      return kind.equals("/")
          ? value.replace(from, to)
          : value.substring(0, at) + to + value.substring(at + from.length());
    };
  }

  /**
   * Removes the shortest or the longest match of a glob at one end. It tracks the lengths that the
   * items so far can match, so the time is bounded by the product of both sizes.
   */
  private static UnaryOperator<String> trimmer(String kind, String glob) {
    boolean atEnd = kind.startsWith("%");
    List<MatchResult> items = new ArrayList<>(GLOB_ITEM.matcher(glob).results().toList());
    if (atEnd) {
      Collections.reverse(items);
    }
    return value -> {
      int[] text = value.codePoints().toArray();
      BitSet lengths = BitSet.valueOf(new long[] {1});
      for (MatchResult item : items) {
        BitSet next = new BitSet();
        if (item.group().equals("*") && !lengths.isEmpty()) {
          next.set(lengths.nextSetBit(0), text.length + 1);
        }
        lengths.stream()
            .filter(n -> n < text.length && matches(item, text[atEnd ? text.length - 1 - n : n]))
            .forEach(n -> next.set(n + 1));
        lengths = next;
      }
      int cut = Math.max(0, kind.length() == 1 ? lengths.nextSetBit(0) : lengths.length() - 1);
      return new String(text, atEnd ? 0 : cut, text.length - cut);
    };
  }

  private static boolean matches(MatchResult item, int c) {
    if (item.group(3) == null) {
      return item.group().equals("?")
          || requireNonNullElse(item.group(1), item.group()).codePointAt(0) == c;
    }
    int[] set = item.group(3).codePoints().toArray();
    boolean found = false;
    for (int i = 0; i < set.length; i++) {
      boolean isRange = i + 2 < set.length && set[i + 1] == '-';
      found |= c >= set[i] && c <= set[isRange ? i + 2 : i];
      i += isRange ? 2 : 0;
    }
    return found == item.group(2).isEmpty();
  }
}
