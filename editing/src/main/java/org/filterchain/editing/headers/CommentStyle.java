package org.filterchain.editing.headers;

import static org.filterchain.editing.headers.FileStart.EOL;
import static org.filterchain.editing.headers.FileStart.REST;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * How a family of languages writes a header, and how its comments are recognised.
 *
 * @param open the line above the text; empty for line comments
 * @param prefix what each line of the text starts with
 * @param close the line below the text; empty for line comments
 * @param unsafe matches text that would end the comment early, or keep it from ending
 * @param block matches one block comment
 * @param lines matches consecutive line comments
 */
record CommentStyle(
    String open, String prefix, String close, Pattern unsafe, Pattern block, Pattern lines) {
  /** The start of a comment that a tool reads, and that therefore is never a part of a header. */
  private static final String PRAGMA =
      "//go:|// ?\\+build|//!|/// ?<reference|// ?@(?:ts-|flow)|// ?eslint-"
          + "|# ?(?:frozen_string_literal:|typed?:|shellcheck |(?:pylint|mypy|ruff|flake8):)"
          + "|#(?i:requires) -|#SBATCH |# ///";

  /** What may lie between the comments at the start of a file. */
  static final Pattern GAP =
      Pattern.compile(
          "(?:[ \t]*+"
              + EOL
              + "|[ \t]*+(?:"
              + PRAGMA
              + "|declare ?\\(strict_types|(?i:@echo off)|['\"]use (?:strict|client|server)['\"])"
              + REST
              + ")*+");

  private static final String NONE = "(?!)";
  private static final String C_BLOCK = "/\\*.*?\\*/";

  static final CommentStyle STARS = block("/*", " *", " */", "\\*/|/\\*|\\\\u", C_BLOCK, "//");
  static final CommentStyle MARKUP = block("<!--", " ", "-->", "--", "<!--.*?-->", NONE);
  static final CommentStyle PARENS =
      block(
          "(*",
          " *",
          " *)",
          "\\*\\)|\\(\\*|\\{\\||^[^\"]*+(?:\"[^\"]*+\"[^\"]*+)*+\"",
          "\\(\\*.*?\\*\\)",
          NONE);
  static final CommentStyle SLASHES = line("//", "//", C_BLOCK);
  static final CommentStyle HASH =
      line("#", "#(?!\\[|=[^=])", "<#.*?#>|=begin.*?[\r\n]=end|#=[^=].*?=#");
  static final CommentStyle DASHES =
      line("--", "--(?!\\[=*\\[)", C_BLOCK + "|--\\[\\[.*?]]|\\{-(?!#).*?-}");
  static final CommentStyle SEMICOLONS = line(";;", ";", NONE);
  static final CommentStyle PERCENT = line("%%", "%", NONE);
  static final CommentStyle BANG = line("!", "!", NONE);
  static final CommentStyle APOSTROPHE = line("'", "'", NONE);
  static final CommentStyle QUOTE = line("\"", "\"", NONE);
  static final CommentStyle REM = line("@REM", "(?i:@?rem\\b)|::", NONE);

  /** For a header that is no comment: each paragraph counts as one. */
  static final CommentStyle PLAIN = line("", "(?=\\S)", NONE);

  private static CommentStyle line(String prefix, String lineStart, String block) {
    // In C and in a makefile, a backslash continues a comment on the next line.
    return block("", prefix, "", "(?m)\\\\$", block, lineStart);
  }

  private static CommentStyle block(
      String open, String prefix, String close, String unsafe, String block, String lineStart) {
    return new CommentStyle(
        open,
        prefix,
        close,
        Pattern.compile(unsafe),
        Pattern.compile("[ \t]*+(?s:" + block + ")(?:[ \t]*+" + EOL + ")?+"),
        Pattern.compile("(?:[ \t]*+(?!" + PRAGMA + ")(?:" + lineStart + ")" + REST + ")++"));
  }

  /** Returns the style of a header that is a comment already. */
  static CommentStyle of(String header) {
    return Stream.of(STARS, MARKUP, HASH, DASHES, SEMICOLONS, PERCENT, PARENS, REM)
        .filter(style -> style.startsComment(header))
        .findFirst()
        .orElse(PLAIN);
  }

  boolean startsComment(String text) {
    return block.matcher(text).lookingAt() || lines.matcher(text).lookingAt();
  }

  /** Returns the lines of the comment that holds a text. None ends in a blank. */
  List<String> comment(List<String> text) {
    List<String> comment = new ArrayList<>();
    text.forEach(line -> comment.add((prefix + " " + line).stripTrailing()));
    if (!open.isEmpty()) {
      comment.add(0, open);
      comment.add(close);
    }
    return comment;
  }
}
