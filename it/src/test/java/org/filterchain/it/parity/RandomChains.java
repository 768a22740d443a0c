package org.filterchain.it.parity;

import com.google.common.xml.XmlEscapers;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Generates seeded random chains and input texts. Both use one small alphabet, so that the filters
 * often match something.
 */
final class RandomChains {
  private static final List<String> PIECES =
      List.of(
          "a", "b", "ab", "A", "c", "1", "22", " ", " ", "  ", "    ", "\t", "\n", "\n", "\n", "\r",
          "\r\n", "é", "東", "😀", "😁", "\u2003", "@", "@a@", "@ab@", "{{", "}}", "{{a}}", "$",
          "$$", "${", "${p}", "${p.q}", "${x}", "}", "/", "*", "//", "/*", "*/", "\"", "'", "\\",
          "#", ",", "=", "\\u00e9", "\u001a");
  private static final List<String> WORDS =
      List.of("a", "b", "ab", "A", "1", " ", "é", "東", "😀", "@", "#", "//", "\t", "\n", "\r", "$");
  private static final List<String> ATOMS =
      List.of(
          "a", "b", "ab", "A", "1", "é", "😀", ".", "\\s", "\\d", "\\w", "[ab]", "[^a]", "\\n",
          "\\r", "\\$", "\\*", " ", "@", "(a|b)", "(.|\\n)", "(?:ab)", "(\\d+)", "[|(]", "\\x61",
          "\\Qa\\E");
  private static final List<String> ASSERTIONS =
      List.of("^", "$", "\\b", "(?=a)", "(?<=a)", "(?<!b)", "(?i)", "|", "\\z");

  /** The properties that the chains are given. */
  static final Map<String, String> PROPERTIES = Map.of("p", "P${p.q}", "p.q", "é$$", "other", "O");

  private final Random random;

  /** A stage: its name, and its XML. */
  record Stage(String name, String xml) {}

  RandomChains(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  String text() {
    String text = repeat(0, random.nextInt(10) == 0 ? 120 : 25, () -> pick(PIECES));
    return random.nextBoolean() ? text : text + "\n";
  }

  int blockSize() {
    return pick(List.of(1, 1, 2, 3, 7, 64, 1 << 16));
  }

  List<Stage> chain() {
    return Stream.generate(this::stage).limit(1 + random.nextInt(4)).toList();
  }

  private Stage stage() {
    String xml;
    if (random.nextInt(3) == 0) {
      xml = tokenStage();
    } else if (random.nextInt(6) == 0) {
      xml = filterReaderWithParams();
    } else {
      xml = readerStage();
    }
    Matcher name = Pattern.compile("<(?:filterreader classname=\"[\\w.]+\\.)?(\\w+)").matcher(xml);
    return new Stage(name.lookingAt() ? name.group(1).toLowerCase(Locale.ROOT) : "", xml);
  }

  private String readerStage() {
    return switch (random.nextInt(19)) {
      case 0 ->
          tag(
              "headfilter",
              maybeAttribute("lines", number(-2, 5)) + maybeAttribute("skip", number(-1, 3)));
      case 1 ->
          tag(
              "tailfilter",
              maybeAttribute("lines", number(-1, 5)) + maybeAttribute("skip", number(-1, 3)));
      case 2 ->
          tag(
              "linecontains",
              maybeFlag("negate") + maybeFlag("matchAny"),
              repeat(0, 2, () -> tag("contains", attribute("value", words(0, 2)))));
      case 3 ->
          tag(
              "linecontainsregexp",
              maybeFlag("negate")
                  + maybeFlag("casesensitive")
                  + maybeAttribute("regexp", pattern()),
              repeat(0, 2, () -> tag("regexp", attribute("pattern", pattern()))));
      case 4 -> tag("prefixlines", maybeAttribute("prefix", words(0, 2)));
      case 5 -> tag("suffixlines", maybeAttribute("suffix", words(0, 2)));
      case 6, 7 -> replaceTokens();
      case 8 -> tag("stripjavacomments", "");
      case 9 -> tag("striplinebreaks", maybeAttribute("linebreaks", words(0, 3)));
      case 10 ->
          tag(
              "striplinecomments",
              "",
              repeat(0, 3, () -> tag("comment", attribute("value", words(1, 2)))));
      case 11 -> tag("tabstospaces", maybeAttribute("tablength", number(0, 5)));
      case 12 -> tag("escapeunicode", "");
      case 13 ->
          tag(
              "expandproperties",
              "",
              random.nextInt(3) > 0
                  ? ""
                  : tag(
                      "propertyset",
                      maybeFlag("negate"),
                      tag(
                          "propertyref",
                          attribute(pick(List.of("name", "prefix", "regex")), "p"))));
      case 14 -> tag("sortfilter", maybeFlag("reverse"));
      case 15 ->
          tag(
              "concatfilter",
              maybeAttribute("prepend", "edge.txt") + maybeAttribute("append", "edge.txt"));
      default ->
          tag(
              "fixcrlf",
              maybeAttribute("eol", pick(List.of("asis", "lf", "crlf", "cr", "unix", "dos", "mac")))
                  + maybeAttribute("eof", adjustment())
                  + attribute("tab", adjustment())
                  + maybeAttribute("tablength", number(2, 5))
                  + maybeFlag("javafiles")
                  + maybeFlag("fixlast"));
    };
  }

  private String replaceTokens() {
    return tag(
        "replacetokens",
        pick(
                List.of(
                    "",
                    "",
                    " begintoken='{{' endtoken='}}'",
                    " begintoken='$${' endtoken='}'",
                    " begintoken='é'"))
            + maybeAttribute("propertiesResource", "tokens.properties"),
        repeat(
            0,
            3,
            () ->
                tag(
                    "token",
                    attribute("key", pick(List.of("a", "ab", "b", "p", "é", "")))
                        + attribute("value", words(0, 3)))));
  }

  private String filterReaderWithParams() {
    return switch (random.nextInt(10)) {
      case 0 ->
          reader(
              "HeadFilter",
              param("name", "lines", number(-1, 4)) + param("name", "skip", number(0, 2)));
      case 1 ->
          reader(
              "TailFilter",
              param("name", "lines", number(-1, 4)) + param("name", "skip", number(0, 2)));
      case 2 ->
          reader(
              "LineContains",
              param("type", "contains", words(1, 2))
                  + param("type", "negate", "" + random.nextBoolean()));
      case 3 -> reader("LineContainsRegExp", param("type", "regexp", pattern()));
      case 4 -> reader("PrefixLines", param("name", "prefix", words(1, 2)));
      case 5 -> reader("SuffixLines", param("name", "suffix", words(1, 2)));
      case 6 -> reader("StripLineComments", param("type", "comment", words(1, 1)));
      case 7 -> reader("TabsToSpaces", param("name", "tablength", number(1, 4)));
      case 8 -> reader("StripLineBreaks", param("name", "linebreaks", words(1, 2)));
      default ->
          reader(
              "ReplaceTokens",
              tag(
                  "param",
                  attribute("type", "token")
                      + attribute("name", "a")
                      + attribute("value", words(0, 2))));
    };
  }

  private String tokenStage() {
    if (random.nextBoolean()) {
      String filter = stringFilter();
      if (filter.startsWith("<deletecharacters")) {
        return filter;
      }
      if (filter.startsWith("<containsstring")) {
        return tag("tokenfilter", "", filter);
      }
      return filter.replace("/>", maybeFlag("byline") + "/>");
    }
    String tokenizer =
        switch (random.nextInt(5)) {
          case 0 -> "";
          case 1 -> tag("linetokenizer", maybeFlag("includeDelims"));
          case 2 -> tag("filetokenizer", "");
          default ->
              tag(
                  "stringtokenizer",
                  maybeAttribute("delims", escaped().replace("😀", ""))
                      + maybeFlag("delimsaretokens")
                      + maybeFlag("suppressdelims")
                      + maybeFlag("includeDelims"));
        };
    return tag(
        "tokenfilter",
        maybeAttribute("delimOutput", escaped()),
        tokenizer + repeat(0, 3, this::stringFilter));
  }

  private String stringFilter() {
    String replacement =
        repeat(
            0,
            3,
            () ->
                pick(
                    List.of(
                        "x",
                        "é",
                        "\\0",
                        "\\0",
                        "$",
                        "\\\\\\\\",
                        "\\n",
                        "1",
                        random.nextInt(4) == 0 ? "\\1" : "-")));
    String flags =
        maybeAttribute("flags", repeat(0, 3, () -> pick(List.of("g", "g", "i", "m", "s"))));
    return switch (random.nextInt(11)) {
      case 0 ->
          tag("replacestring", attribute("from", words(1, 2)) + maybeAttribute("to", words(0, 2)));
      case 1 -> tag("containsstring", attribute("contains", words(0, 1)));
      case 2, 3, 4 ->
          tag(
              "replaceregex",
              attribute("pattern", pattern()) + maybeAttribute("replace", replacement) + flags);
      case 5 ->
          tag(
              "containsregex",
              attribute("pattern", pattern()) + maybeAttribute("replace", replacement) + flags);
      case 6 -> tag("trim", "");
      case 7 -> tag("ignoreblank", "");
      case 8 -> tag("deletecharacters", attribute("chars", escaped()));
      case 9 -> tag("uniqfilter", "");
      default -> tag("native2asciifilter", maybeFlag("reverse"));
    };
  }

  private String pattern() {
    return repeat(
        1,
        3,
        () ->
            random.nextInt(6) == 0
                ? pick(ASSERTIONS)
                : pick(ATOMS) + pick(List.of("", "", "", "", "?", "*", "+", "*?", "{0,2}")));
  }

  private String escaped() {
    return repeat(
        0,
        3,
        () ->
            random.nextBoolean()
                ? pick(WORDS)
                : pick(List.of("\\n", "\\r", "\\t", "\\f", "\\s", "\\\\", "\\a", ",")));
  }

  private String adjustment() {
    return pick(List.of("asis", "add", "remove"));
  }

  private String words(int least, int most) {
    return repeat(least, most, () -> pick(WORDS));
  }

  private String number(int least, int most) {
    return Integer.toString(least + random.nextInt(most - least + 1));
  }

  private String repeat(int least, int most, Supplier<String> piece) {
    return Stream.generate(piece)
        .limit(least + random.nextInt(most - least + 1))
        .collect(Collectors.joining());
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private String maybeFlag(String name) {
    return maybeAttribute(name, pick(List.of("true", "false", "yes", "off")));
  }

  private String maybeAttribute(String name, String value) {
    return random.nextBoolean() ? attribute(name, value) : "";
  }

  private static String attribute(String name, String value) {
    return " " + name + "=\"" + XmlEscapers.xmlAttributeEscaper().escape(value) + "\"";
  }

  private static String param(String kind, String name, String value) {
    return tag("param", attribute(kind, name) + attribute("value", value));
  }

  private static String reader(String simpleName, String params) {
    return tag(
        "filterreader",
        attribute("classname", "org.apache.tools.ant.filters." + simpleName),
        params);
  }

  private static String tag(String name, String attributes) {
    return "<" + name + attributes + "/>";
  }

  private static String tag(String name, String attributes, String children) {
    return "<" + name + attributes + ">" + children + "</" + name + ">";
  }
}
