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
 * Factory methods for the core filters, which let the compiler check the names of filters and the
 * types of their settings.
 *
 * <pre>{@code
 * Chain chain = Chain.of(headFilter(10), lineContains("blee"));
 * }</pre>
 *
 * @since 0.1.0
 */
public final class CoreFilters {
  private CoreFilters() {}

  /** Returns a filter that puts a file's text before the input. */
  public static Element prependFile(Path file) {
    return Element.of("concatfilter").with("prepend", file);
  }

  /** Returns a filter that puts a file's text after the input. */
  public static Element appendFile(Path file) {
    return Element.of("concatfilter").with("append", file);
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
   * Returns a filter that expands the properties whose names start with {@code only}, which may be
   * empty, and escapes their values.
   */
  public static Element expandProperties(String only, Escape escape, boolean defaults) {
    return expandProperties()
        .with("only", only)
        .with("escape", escape.name())
        .with("defaults", defaults);
  }

  /**
   * Returns a filter that expands the properties whose names start with {@code only}, escapes their
   * values, and has the given options.
   *
   * @since 0.3.0
   */
  public static Element expandProperties(String only, Escape escape, Filling... options) {
    return withOptions(expandProperties().with("only", only), escape, options);
  }

  /**
   * Returns a filter that runs a {@link FilterReader} with the given parameters. The class must
   * have a public constructor that takes a {@code Reader}.
   *
   * @since 0.3.0
   */
  public static Element filterReader(
      Class<? extends FilterReader> type, Map<String, String> parameters) {
    List<Element> children = new ArrayList<>();
    parameters.forEach(
        (name, value) -> children.add(Element.of("param").with("name", name).with("value", value)));
    return Element.of("filterreader").with("classname", type.getName()).withChildren(children);
  }

  /**
   * Returns a filter that expands properties in the given placeholder syntax.
   *
   * @param prefixes only names that start with one of these are replaced; if it is empty, all are
   * @param filters whether {@code ${name|filter}} passes a value through a string filter
   * @since 0.3.0
   */
  public static Element expandProperties(
      Syntax syntax, List<String> prefixes, boolean filters, Escape escape, Filling... options) {
    Element filter =
        withChildPerValue("expandproperties", "prefix", "value", prefixes.toArray(new String[0]));
    return withOptions(
        filter.with("syntax", syntax.name()).with("filters", filters), escape, options);
  }

  /**
   * Returns a copy of {@code expandProperties} that fills only these exact names, besides those
   * that its prefixes select.
   *
   * @since 0.4.0
   */
  public static Element onlyNames(Element expandProperties, String... names) {
    return expandProperties.withChildren(elementPerValue("name", "value", names));
  }

  /**
   * Returns a copy of {@code expandProperties} or {@code replaceTokens} that inserts the values of
   * these names without escaping.
   *
   * @since 0.4.0
   */
  public static Element raw(Element filter, String... names) {
    return filter.withChildren(elementPerValue("raw", "value", names));
  }

  /** Returns a filter that gives every line the same ending, including the last line. */
  public static Element fixCrLf(LineEnding ending) {
    return Element.of("fixcrlf").with("eol", ending.name());
  }

  /** Returns a filter that sets the line endings, and converts between tabs and spaces. */
  public static Element fixCrLf(LineEnding ending, Adjustment tabs, int tabLength) {
    return fixCrLf(ending).with("tab", tabs.name()).with("tablength", tabLength);
  }

  /**
   * Returns a filter that converts line endings and tabs, and also fixes the end of the input.
   *
   * @param eof whether a final Ctrl-Z is added, removed or left alone
   * @param fixLast whether the last line gets an ending if it has none
   * @param javaFiles whether tabs and spaces in Java's literals are left alone
   * @since 0.3.0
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

  /** Returns a filter that keeps the first lines, or all lines if the number is not positive. */
  public static Element headFilter(long lines) {
    return Element.of("headfilter").with("lines", lines);
  }

  /** Returns a filter that skips {@code skip} lines, and keeps the next {@code lines}. */
  public static Element headFilter(long lines, long skip) {
    return headFilter(lines).with("skip", skip);
  }

  /** Returns a filter that keeps the lines that contain all of the given strings. */
  public static Element lineContains(String... strings) {
    return withChildPerValue("linecontains", "contains", "value", strings);
  }

  /** Returns a filter that keeps the lines that contain any of the given strings. */
  public static Element lineContainsAny(String... strings) {
    return lineContains(strings).with("matchany", true);
  }

  /** Returns a filter that keeps the lines that contain none of the given strings. */
  public static Element lineContainsNone(String... strings) {
    return lineContainsAny(strings).with("negate", true);
  }

  /** Returns a filter that keeps the lines in which all of the given patterns are found. */
  public static Element lineContainsRegExp(String... patterns) {
    return withChildPerValue("linecontainsregexp", "regexp", "pattern", patterns);
  }

  /**
   * Returns a filter that keeps the lines in which all of the given patterns are found or, if
   * negated, all other lines.
   *
   * @since 0.3.0
   */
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

  /** Returns a filter that replaces keys between the given delimiters, and escapes their values. */
  public static Element replaceTokens(
      Map<String, String> tokens, String begin, String end, Escape escape) {
    return replaceTokens(tokens)
        .with("begintoken", begin)
        .with("endtoken", end)
        .with("escape", escape.name());
  }

  /**
   * Returns a filter that replaces keys between the given delimiters, escapes their values, and has
   * the given options.
   *
   * @since 0.3.0
   */
  public static Element replaceTokens(
      Map<String, String> tokens, String begin, String end, Escape escape, Filling... options) {
    return withOptions(replaceTokens(tokens, begin, end, escape), escape, options);
  }

  /**
   * Returns a filter whose tokens are in a value file: properties, .env, JSON, YAML or TOML.
   *
   * @since 0.3.0
   */
  public static Element replaceTokens(
      Path values, String begin, String end, Escape escape, Filling... options) {
    return replaceTokens(Map.of(), begin, end, escape, options).with("propertiesresource", values);
  }

  /**
   * Returns a filter whose tokens are the chain's properties, limited to the names that start with
   * {@code only}, which may be empty.
   *
   * @since 0.3.0
   */
  public static Element replaceProperties(
      String only, String begin, String end, Escape escape, Filling... options) {
    return replaceTokens(Map.of(), begin, end, escape, options)
        .with("properties", true)
        .with("only", only);
  }

  /**
   * Returns a filter that sorts lines with a comparator, whose class must have a public constructor
   * without arguments.
   *
   * @since 0.3.0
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

  /**
   * Returns a filter that removes each of the given characters.
   *
   * @since 0.3.0
   */
  public static Element stripLineBreaks(String characters) {
    return stripLineBreaks().with("linebreaks", characters);
  }

  /** Returns a filter that drops the lines that start with any of the given strings. */
  public static Element stripLineComments(String... starts) {
    return withChildPerValue("striplinecomments", "comment", "value", starts);
  }

  /** Returns a filter that puts text at the end of each line. */
  public static Element suffixLines(String suffix) {
    return Element.of("suffixlines").with("suffix", suffix);
  }

  /** Returns a filter that replaces each tab with a fixed number of spaces. */
  public static Element tabsToSpaces(int spaces) {
    return Element.of("tabstospaces").with("tablength", spaces);
  }

  /** Returns a filter that keeps the last lines, or all lines if the number is negative. */
  public static Element tailFilter(long lines) {
    return Element.of("tailfilter").with("lines", lines);
  }

  /**
   * Returns a filter that drops the last {@code skip} lines, and keeps the {@code lines} before
   * them.
   */
  public static Element tailFilter(long lines, long skip) {
    return tailFilter(lines).with("skip", skip);
  }

  private static Element withOptions(Element filter, Escape escape, Filling... options) {
    Element configured = filter.with("escape", escape.name());
    for (Filling option : options) {
      configured = configured.with(option.name(), true);
    }
    return configured;
  }

  private static Element withChildPerValue(
      String parent, String child, String attribute, String... values) {
    return Element.of(parent).withChildren(elementPerValue(child, attribute, values));
  }

  private static List<Element> elementPerValue(String name, String attribute, String... values) {
    return Arrays.stream(values).map(value -> Element.of(name).with(attribute, value)).toList();
  }
}
