package org.filterchain.filters;

import java.io.FilterReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.filterchain.syntax.Element;

/**
 * The core filters, with their names and the types of their settings checked by the compiler.
 *
 * <pre>{@code
 * Chain chain = Chain.of(headFilter(10), lineContains("blee"));
 * }</pre>
 */
public final class CoreFilters {
  private CoreFilters() {}

  /** Returns a filter that puts a file's text before the input. */
  public static Element prependFile(Path file) {
    return Element.of("concatfilter").with("prepend", file.toString());
  }

  /** Returns a filter that puts a file's text after the input. */
  public static Element appendFile(Path file) {
    return Element.of("concatfilter").with("append", file.toString());
  }

  /** Returns a filter that writes non-ASCII characters as Java escapes. */
  public static Element escapeUnicode() {
    return Element.of("escapeunicode");
  }

  /** Returns a filter that replaces each {@code ${name}} with its property. */
  public static Element expandProperties() {
    return Element.of("expandproperties");
  }

  /**
   * Returns a filter that expands the names with a prefix, which may be empty, and escapes them.
   */
  public static Element expandProperties(String only, Escape escape, boolean defaults) {
    return expandProperties()
        .with("only", only)
        .with("escape", escape.name())
        .with("defaults", defaults);
  }

  /** Returns a filter that does the same, with any options. */
  public static Element expandProperties(String only, Escape escape, Filling... options) {
    return filling(expandProperties().with("only", only), escape, options);
  }

  /**
   * Returns a filter of a reader class that has a public constructor of a {@code Reader}, and its
   * parameters.
   */
  public static Element filterReader(
      Class<? extends FilterReader> type, Map<String, String> parameters) {
    List<Element> children = new ArrayList<>();
    parameters.forEach(
        (name, value) -> children.add(Element.of("param").with("name", name).with("value", value)));
    return Element.of("filterreader").with("classname", type.getName()).withChildren(children);
  }

  /**
   * Returns a filter that reads another language of placeholders.
   *
   * @param prefixes the starts of the names to fill; none for all
   * @param filters whether {@code ${name|filter}} passes a value through a string filter
   */
  public static Element expandProperties(
      Syntax syntax, List<String> prefixes, boolean filters, Escape escape, Filling... options) {
    Element filter = nest("expandproperties", "prefix", "value", prefixes.toArray(new String[0]));
    return filling(filter.with("syntax", syntax.name()).with("filters", filters), escape, options);
  }

  /** Returns a filter that ends each line, the last one too, in one way. */
  public static Element fixCrLf(LineEnding ending) {
    return Element.of("fixcrlf").with("eol", ending.name());
  }

  /** Returns a filter that sets the line endings, and converts between tabs and spaces. */
  public static Element fixCrLf(LineEnding ending, Adjustment tabs, int tabLength) {
    return fixCrLf(ending).with("tab", tabs.name()).with("tablength", tabLength);
  }

  /**
   * Returns a filter that also sees to the end of the input, and may spare Java's literals.
   *
   * @param eof what becomes of a final Ctrl-Z
   * @param fixLast whether the last line gets an ending if it has none
   */
  public static Element fixCrLf(
      LineEnding ending,
      Adjustment tabs,
      int tabLength,
      Adjustment eof,
      boolean fixLast,
      boolean javaFiles) {
    return fixCrLf(ending, tabs, tabLength)
        .with("eof", eof.name())
        .with("fixlast", fixLast)
        .with("javafiles", javaFiles);
  }

  /** Returns a filter that keeps the first lines; all, unless the number is positive. */
  public static Element headFilter(long lines) {
    return Element.of("headfilter").with("lines", lines);
  }

  /** Returns a filter that skips some lines, and keeps the next. */
  public static Element headFilter(long lines, long skip) {
    return headFilter(lines).with("skip", skip);
  }

  /** Returns a filter that keeps the lines that contain all of some strings. */
  public static Element lineContains(String... strings) {
    return nest("linecontains", "contains", "value", strings);
  }

  /** Returns a filter that keeps the lines that contain any of some strings. */
  public static Element lineContainsAny(String... strings) {
    return lineContains(strings).with("matchany", true);
  }

  /** Returns a filter that keeps the lines that contain none of some strings. */
  public static Element lineContainsNone(String... strings) {
    return lineContainsAny(strings).with("negate", true);
  }

  /** Returns a filter that keeps the lines in which all of some patterns are found. */
  public static Element lineContainsRegExp(String... patterns) {
    return nest("linecontainsregexp", "regexp", "pattern", patterns);
  }

  /** Returns a filter that keeps those lines or, if negated, all the others. */
  public static Element lineContainsRegExp(
      boolean negate, boolean caseSensitive, String... patterns) {
    return lineContainsRegExp(patterns).with("negate", negate).with("casesensitive", caseSensitive);
  }

  /** Returns a filter that puts text before each line. */
  public static Element prefixLines(String prefix) {
    return Element.of("prefixlines").with("prefix", prefix);
  }

  /** Returns a filter that replaces each {@code @key@} with its value. */
  public static Element replaceTokens(Map<String, String> tokens) {
    List<Element> children = new ArrayList<>();
    tokens.forEach(
        (key, value) -> children.add(Element.of("token").with("key", key).with("value", value)));
    return Element.of("replacetokens").withChildren(children);
  }

  /** Returns a filter that replaces keys between other delimiters, and escapes their values. */
  public static Element replaceTokens(
      Map<String, String> tokens, String begin, String end, Escape escape) {
    return replaceTokens(tokens)
        .with("begintoken", begin)
        .with("endtoken", end)
        .with("escape", escape.name());
  }

  /** Returns a filter that does the same, with any options. */
  public static Element replaceTokens(
      Map<String, String> tokens, String begin, String end, Escape escape, Filling... options) {
    return filling(replaceTokens(tokens, begin, end, escape), escape, options);
  }

  /** Returns a filter whose tokens are in a value file: properties, .env, JSON, YAML or TOML. */
  public static Element replaceTokens(
      Path values, String begin, String end, Escape escape, Filling... options) {
    return replaceTokens(Map.of(), begin, end, escape, options)
        .with("propertiesresource", values.toString());
  }

  /** Returns a filter whose tokens are the chain's properties with a prefix, which may be empty. */
  public static Element replaceProperties(
      String only, String begin, String end, Escape escape, Filling... options) {
    return replaceTokens(Map.of(), begin, end, escape, options)
        .with("properties", true)
        .with("only", only);
  }

  /**
   * Returns a filter that sorts lines with a class that has a public constructor without arguments.
   */
  public static Element sortFilter(
      Class<? extends Comparator<? super String>> comparator, boolean reverse) {
    return sortFilter(reverse).with("comparator", comparator.getName());
  }

  /** Returns a filter that sorts lines. */
  public static Element sortFilter(boolean reverse) {
    return Element.of("sortfilter").with("reverse", reverse);
  }

  /** Returns a filter that removes Java's comments. */
  public static Element stripJavaComments() {
    return Element.of("stripjavacomments");
  }

  /** Returns a filter that removes CR and LF. */
  public static Element stripLineBreaks() {
    return Element.of("striplinebreaks");
  }

  /** Returns a filter that removes each of some characters. */
  public static Element stripLineBreaks(String characters) {
    return stripLineBreaks().with("linebreaks", characters);
  }

  /** Returns a filter that drops the lines that start with any of some strings. */
  public static Element stripLineComments(String... starts) {
    return nest("striplinecomments", "comment", "value", starts);
  }

  /** Returns a filter that puts text at the end of each line. */
  public static Element suffixLines(String suffix) {
    return Element.of("suffixlines").with("suffix", suffix);
  }

  /** Returns a filter that replaces each tab with a fixed number of spaces. */
  public static Element tabsToSpaces(int spaces) {
    return Element.of("tabstospaces").with("tablength", spaces);
  }

  /** Returns a filter that keeps the last lines; all, if the number is negative. */
  public static Element tailFilter(long lines) {
    return Element.of("tailfilter").with("lines", lines);
  }

  /** Returns a filter that drops some last lines, and keeps those before them. */
  public static Element tailFilter(long lines, long skip) {
    return tailFilter(lines).with("skip", skip);
  }

  private static Element filling(Element filter, Escape escape, Filling... options) {
    Element filled = filter.with("escape", escape.name());
    for (Filling option : options) {
      filled = filled.with(option.name(), true);
    }
    return filled;
  }

  private static Element nest(String parent, String child, String attribute, String... values) {
    return Element.of(parent)
        .withChildren(
            Arrays.stream(values).map(value -> Element.of(child).with(attribute, value)).toList());
  }
}
