package org.filterchain.filters.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A template whose placeholders state what the test expects of them. It is made of parts from a
 * resource file, where empty lines separate them.
 *
 * <ul>
 *   <li>{@code @v@} must accept every value.
 *   <li>{@code @v:CR,LF@} may refuse values of those {@link ValueKind}s, and no others.
 *   <li>{@code @string@} must accept every value, and even a plain word needs double quotes there.
 *   <li>{@code @literal@} is the same, except that an array or an object needs no quotes.
 *   <li>{@code №} becomes the index of the part, to keep keys unique.
 * </ul>
 */
record TestTemplate(String annotated) {
  private static final Pattern PLACEHOLDER =
      Pattern.compile("@(v|string|literal)(?::([A-Z_,]+))?@");

  /** One placeholder of a template. */
  record Slot(String type, Set<ValueKind> refusable) {
    boolean mayRefuse(String value) {
      return refusable.stream().anyMatch(kind -> kind.includes(value));
    }

    boolean takesLiterals() {
      return type.equals("literal");
    }

    /** Returns a word of letters and digits as the format needs it here. */
    String write(String word) {
      return type.equals("v") ? word : '"' + word + '"';
    }
  }

  static List<String> readParts(String name) throws IOException {
    try (InputStream in = TestTemplate.class.getResourceAsStream(name + ".txt")) {
      return List.of(new String(in.readAllBytes(), UTF_8).split("(?<=\n)\n"));
    }
  }

  static TestTemplate of(List<String> parts) {
    return new TestTemplate(
        IntStream.range(0, parts.size())
            .mapToObj(i -> parts.get(i).replace("№", "" + i))
            .collect(Collectors.joining()));
  }

  /** Returns the text with each placeholder replaced by what a function gives for it. */
  String fill(Function<Slot, String> replacement) {
    return PLACEHOLDER
        .matcher(annotated)
        .replaceAll(match -> Matcher.quoteReplacement(replacement.apply(parseSlot(match))));
  }

  private static Slot parseSlot(MatchResult match) {
    Set<ValueKind> refusable = EnumSet.noneOf(ValueKind.class);
    if (match.group(2) != null) {
      for (String kind : match.group(2).split(",", -1)) {
        refusable.add(ValueKind.valueOf(kind));
      }
    }
    return new Slot(match.group(1), refusable);
  }
}
