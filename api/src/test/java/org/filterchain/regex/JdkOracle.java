package org.filterchain.regex;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What {@code java.util.regex} makes of a text, in each way that a searcher can be used. */
record JdkOracle(Pattern pattern) {
  private static final Pattern ANY_LINE = Pattern.compile("([^\r\n]*+)(\r\n|\r|\n|\\z)");

  /** Returns a replacement, in Ant's syntax, that shows the match and some of its groups. */
  static String template(List<Integer> groups) {
    return groups.stream().map(group -> "\\" + group).collect(Collectors.joining("|", "<", ">"));
  }

  private static boolean splitsPair(String text, int at) {
    return at > 0
        && at < text.length()
        && Character.isSurrogatePair(text.charAt(at - 1), text.charAt(at));
  }

  /** Leaves out the matches that start in the middle of a character. */
  private Stream<MatchResult> matches(String text) {
    List<MatchResult> matches = new ArrayList<>();
    Matcher matcher = pattern.matcher(text);
    for (boolean found = matcher.find(); found; ) {
      if (splitsPair(text, matcher.start())) {
        found = matcher.find(matcher.start() + 1);
      } else {
        matches.add(matcher.toMatchResult());
        found = matcher.find();
      }
    }
    return matches.stream();
  }

  boolean finds(String text) {
    return matches(text).findAny().isPresent();
  }

  String replace(String text, List<Integer> groups, boolean all) {
    StringBuilder result = new StringBuilder();
    int written = 0;
    for (MatchResult match : matches(text).limit(all ? Long.MAX_VALUE : 1).toList()) {
      result.append(text, written, match.start());
      result.append(
          groups.stream()
              .map(group -> requireNonNullElse(match.group(group), ""))
              .collect(Collectors.joining("|", "<", ">")));
      written = match.end();
    }
    return result.append(text.substring(written)).toString();
  }

  private static Stream<MatchResult> lines(String text) {
    return ANY_LINE.matcher(text).results().filter(line -> !line.group().isEmpty());
  }

  String replaceInLines(String text, List<Integer> groups, boolean all) {
    return lines(text)
        .map(line -> replace(line.group(1), groups, all) + line.group(2))
        .collect(Collectors.joining());
  }

  String matchingLines(String text, boolean seesEnding) {
    return (seesEnding
            ? Arrays.stream(text.split("(?<=\n)")).filter(line -> !line.isEmpty() && finds(line))
            : lines(text).filter(line -> finds(line.group(1))).map(MatchResult::group))
        .collect(Collectors.joining());
  }

  /** A search that starts inside a character can leave half of that in a group of a later match. */
  boolean capturesHalves(String text) {
    return hasHalves(text) || lines(text).anyMatch(line -> hasHalves(line.group(1)));
  }

  private boolean hasHalves(String text) {
    return matches(text)
        .anyMatch(
            match ->
                IntStream.rangeClosed(1, match.groupCount())
                    .anyMatch(group -> splitsPair(text, match.start(group))));
  }

  /**
   * Returns whether the JDK finishes a text, and each of its lines, quickly and without failing.
   */
  boolean copesWith(String text) {
    int[] reads = {0};
    class Counted implements CharSequence {
      private final String chars;

      Counted(String chars) {
        this.chars = chars;
      }

      @Override
      public char charAt(int index) {
        if (reads[0]++ > 100_000) {
          throw new CancellationException();
        }
        return chars.charAt(index);
      }

      @Override
      public int length() {
        return chars.length();
      }

      @Override
      public CharSequence subSequence(int start, int end) {
        return chars.subSequence(start, end);
      }

      @Override
      public String toString() {
        return chars;
      }
    }
    try {
      Stream.concat(
              Stream.of(text), lines(text).flatMap(line -> Stream.of(line.group(), line.group(1))))
          .forEach(part -> pattern.matcher(new Counted(part)).results().forEach(match -> {}));
      return true;
    } catch (CancellationException | StringIndexOutOfBoundsException e) {
      // The JDK 17 throws the latter for some case-insensitive backreferences to surrogate pairs.
      return false;
    }
  }
}
