package org.filterchain.tokens;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.filterchain.syntax.Element;

/**
 * The token filter and its parts, with their names and the types of their settings checked by the
 * compiler. Each string filter also works directly in a chain, line by line.
 *
 * <pre>{@code
 * Chain chain = Chain.of(trim(), tokenFilter(stringTokenizer(), replaceRegex("(.+)", "[\\1]")));
 * }</pre>
 *
 * @since 0.1.0
 */
public final class TokenFilters {
  /** The options of a regular expression. */
  public enum Flag {
    /** Replaces every match, and not just the first. */
    GLOBAL("g"),
    /** Ignores the case of ASCII letters. */
    IGNORE_CASE("i"),
    /** Lets {@code ^} and {@code $} match at each line. */
    MULTILINE("m"),
    /** Lets a dot match a line feed. */
    DOT_ALL("s");

    private final String letter;

    Flag(String letter) {
      this.letter = letter;
    }
  }

  /**
   * What a string tokenizer does with its delimiters. By default it copies them to the output.
   *
   * @since 0.3.0
   */
  public enum Delimiters {
    /** Each delimiting character is a token. */
    AS_TOKENS("delimsaretokens"),
    /** The delimiters are dropped. */
    SUPPRESSED("suppressdelims"),
    /** The delimiters are part of the token before them. */
    INCLUDED("includedelims");

    private final String parameter;

    Delimiters(String parameter) {
      this.parameter = parameter;
    }
  }

  private TokenFilters() {}

  /**
   * Returns a filter that splits its input into tokens and passes each through string filters. At
   * most one of the parts may be a tokenizer; without one, the tokens are lines.
   */
  public static Element tokenFilter(Element... parts) {
    return Element.of("tokenfilter").withChildren(List.of(parts));
  }

  /** Returns a token filter that writes {@code delimiter} instead of each original delimiter. */
  public static Element tokenFilter(String delimiter, Element... parts) {
    return tokenFilter(parts).with("delimoutput", literal(delimiter));
  }

  /** Returns a tokenizer of lines. */
  public static Element lineTokenizer(boolean includeEndings) {
    return Element.of("linetokenizer").with("includedelims", includeEndings);
  }

  /** Returns a tokenizer whose one token is the whole input. */
  public static Element fileTokenizer() {
    return Element.of("filetokenizer");
  }

  /** Returns a tokenizer that splits at white space. */
  public static Element stringTokenizer() {
    return Element.of("stringtokenizer");
  }

  /** Returns a tokenizer that splits at any of the given characters. */
  public static Element stringTokenizer(String delimiters) {
    return stringTokenizer().with("delims", literal(delimiters));
  }

  /**
   * Returns a tokenizer that splits at any of the given characters, and treats them as specified.
   *
   * @since 0.3.0
   */
  public static Element stringTokenizer(String delimiters, Delimiters treatment) {
    return stringTokenizer(delimiters).with(treatment.parameter, true);
  }

  /** Returns a string filter that keeps the tokens in which a pattern is found. */
  public static Element containsRegex(String pattern, Flag... flags) {
    return regex("containsregex", pattern, flags);
  }

  /**
   * Returns a string filter that keeps the tokens in which a pattern is found, and replaces the
   * match in them.
   *
   * @since 0.3.0
   */
  public static Element containsRegex(String pattern, String replacement, Flag... flags) {
    return containsRegex(pattern, flags).with("replace", replacement);
  }

  /** Returns a string filter that keeps the tokens that contain a string. */
  public static Element containsString(String string) {
    return Element.of("containsstring").with("contains", string);
  }

  /** Returns a filter that removes some characters. */
  public static Element deleteCharacters(String characters) {
    return Element.of("deletecharacters").with("chars", literal(characters));
  }

  /** Returns a string filter that drops blank tokens. */
  public static Element ignoreBlank() {
    return Element.of("ignoreblank");
  }

  /**
   * Returns a string filter that writes non-ASCII characters as Java's Unicode escapes, or with
   * {@code reverse} decodes those escapes.
   */
  public static Element native2AsciiFilter(boolean reverse) {
    return Element.of("native2asciifilter").with("reverse", reverse);
  }

  /** Returns a string filter that replaces a pattern. In the replacement, {@code \1} is a group. */
  public static Element replaceRegex(String pattern, String replacement, Flag... flags) {
    return regex("replaceregex", pattern, flags).with("replace", replacement);
  }

  /** Returns a string filter that replaces each occurrence of a string. */
  public static Element replaceString(String from, String to) {
    return Element.of("replacestring").with("from", from).with("to", to);
  }

  /** Returns a string filter that removes white space from both ends of each token. */
  public static Element trim() {
    return Element.of("trim");
  }

  /** Returns a string filter that drops each token that equals the one before. */
  public static Element uniqFilter() {
    return Element.of("uniqfilter");
  }

  private static Element regex(String name, String pattern, Flag... flags) {
    String letters = Arrays.stream(flags).map(flag -> flag.letter).collect(Collectors.joining());
    return Element.of(name).with("pattern", pattern).with("flags", letters);
  }

  /**
   * Doubles each backslash. The parameter decodes escapes, but a backslash in a Java string is
   * meant literally.
   */
  private static String literal(String text) {
    return text.replace("\\", "\\\\");
  }
}
