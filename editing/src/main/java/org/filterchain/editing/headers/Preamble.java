package org.filterchain.editing.headers;

import static org.filterchain.editing.headers.FileStart.EOL;
import static org.filterchain.editing.headers.FileStart.REST;

import java.util.regex.Pattern;

/**
 * What stops working if a header is put above it, in the order in which a file may have them. Each
 * is recognised by its content, so that it also counts in a file of an unknown language.
 */
enum Preamble {
  /** Filters see a BOM only if their chain mentions one. */
  BOM("\uFEFF"),

  /**
   * Rust's {@code #![} is not a shebang: it opens an attribute. JBang's line starts with slashes.
   */
  SHEBANG("(?:#!(?!\\[)|//+usr/bin/env )" + REST),

  /**
   * The first lines by which zsh, cloud-init, RAML, PAM, SwiftPM, Liquibase and TeX know a file.
   */
  MAGIC_COMMENTS(
      "(?:(?:#(?:compdef|autoload|cloud-config|%[A-Z]|# ?template:)|// ?swift-tools-version"
          + "|-- ?liquibase formatted|%&|% ?!)"
          + REST
          + ")++"),

  /** Emacs reads variables, such as {@code lexical-binding}, only from the first line. */
  EMACS_VARIABLES(
      "(?=[^\r\n]{0,200}-\\*-[^\r\n]{0,200}-\\*-)"
          + "(?:(?:#|;|//|--|%)[^\r\n]*+|/\\*[^\r\n]*\\*/|<!--[^\r\n]*-->)"
          + EOL),

  /** Python and Ruby read this line. It may be the second one, below a comment or a blank line. */
  ENCODING_LINE(
      "(?:[ \t]*+(?:#[^\r\n]{0,200}+)?+" + EOL + ")??[ \t]*+#[^\r\n]{0,200}coding[:=]" + REST),

  DOCKERFILE_DIRECTIVES("(?:[ \t]*+#[ \t]*+(?i:syntax|escape|check)[ \t]*+=" + REST + ")++"),

  /** YAML between dashes, or TOML between plus signs. */
  FRONT_MATTER(
      "(---|\\+\\+\\+)[ \t]*+(?s:[\r\n].*?)(?<=[\r\n])(?:\\1|\\.{3})[ \t]*+(?:" + EOL + "|\\z)"),

  XML_DECLARATION("<\\?xml\\s[^>]*+>(?:[ \t]*+" + EOL + ")?+"),

  /** Quotes, and an internal subset in brackets, may hold a {@code >}. */
  DOCTYPE(
      "\\s*+<!(?i:doctype)\\s(?:[^>\\['\"]|'[^']*+'|\"[^\"]*+\""
          + "|\\[(?:<!--(?s:.*?)-->|[^\\]'\"]|'[^']*+'|\"[^\"]*+\")*+])*+>(?:[ \t]*+"
          + EOL
          + ")?+"),

  CSS_CHARSET("@charset [\"'][^\r\n;]*+;(?:[ \t]*+" + EOL + ")?+"),

  /** Other code on the tag's line may open a string or leave PHP, so the header goes before it. */
  PHP_TAG("<\\?(?i:php)(?:[ \t]*+(?:declare ?\\([\\w= ]*+\\);[ \t]*+)?+" + EOL + "|(?!\\S))"),

  /** Jest, Flow and the JSX compilers read only a file's first comment. */
  DOCBLOCK_PRAGMAS(
      "/\\*(?:[^*@]|\\*(?!/)|@(?!jest-environment|jsx|flow))*+@(?s:.*?)\\*/(?:[ \t]*+"
          + EOL
          + ")?+");

  @SuppressWarnings("ImmutableEnumChecker") // A Pattern is immutable.
  final Pattern pattern;

  Preamble(String regex) {
    pattern = Pattern.compile(regex);
  }
}
