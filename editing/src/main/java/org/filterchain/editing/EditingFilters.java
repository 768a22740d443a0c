package org.filterchain.editing;

import java.nio.file.Path;
import java.util.List;
import org.filterchain.syntax.Element;

/**
 * The editing filters, with their names and the types of their settings checked by the compiler.
 *
 * <pre>{@code
 * Chain chain = Chain.of(within(matching("^host"), uppercase()), ensureLine("port=80", "^port="));
 * }</pre>
 *
 * @since 0.3.0
 */
public final class EditingFilters {
  /** An immutable selection of lines or files, for {@link #within}. */
  public static final class Selection {
    private final Element within;
    private final boolean negated;

    private Selection(Element within, boolean negated) {
      this.within = within;
      this.negated = negated;
    }

    /** Returns the selection of all the other lines or files. */
    public Selection negate() {
      return new Selection(within, !negated);
    }
  }

  private static final Element WITHIN = Element.of("within");

  private EditingFilters() {}

  /** Selects the lines in which a pattern is found. */
  public static Selection matching(String pattern) {
    return new Selection(WITHIN.with("pattern", pattern), false);
  }

  /**
   * Selects the lines between each line that matches {@code from} and the next line that matches
   * {@code to}.
   *
   * @param inclusive whether those two lines are selected too
   */
  public static Selection between(String from, String to, boolean inclusive) {
    return new Selection(
        WITHIN.with("from", from).with("to", to).with("inclusive", inclusive), false);
  }

  /**
   * Selects the lines after each line that matches {@code from}, up to the next line that matches
   * {@code until}, or else to the end.
   *
   * @param inclusive whether the line that matches {@code from} is selected too
   * @since 0.4.0
   */
  public static Selection section(String from, String until, boolean inclusive) {
    return new Selection(
        WITHIN.with("from", from).with("until", until).with("inclusive", inclusive), false);
  }

  /**
   * Selects the whole of each file whose {@linkplain org.filterchain.text.StreamContext#path path}
   * matches.
   *
   * @param globs {@code .gitignore} patterns, with commas between them
   * @since 0.4.0
   */
  public static Selection files(String globs) {
    return new Selection(WITHIN.with("files", globs), false);
  }

  /** Selects the lines from {@code first} to {@code last}, inclusive and counted from 1. */
  public static Selection lines(long first, long last) {
    return new Selection(
        WITHIN.with("lines", first + "-" + (last == Long.MAX_VALUE ? "" : last)), false);
  }

  /** Returns a filter that passes each run of consecutive selected lines through nested filters. */
  public static Element within(Selection lines, Element... filters) {
    return lines.within.with("negate", lines.negated).withChildren(List.of(filters));
  }

  /**
   * Returns a string filter that passes one capturing group of each match through nested string
   * filters. Group 0 is the whole match.
   */
  public static Element eachMatch(String pattern, int group, Element... stringFilters) {
    return Element.of("eachmatch")
        .with("pattern", pattern)
        .with("group", group)
        .withChildren(List.of(stringFilters));
  }

  /** Returns a filter that adds a line unless it is there. */
  public static Element ensureLine(String line) {
    return Element.of("ensureline").with("text", line);
  }

  /**
   * Returns a filter that replaces each line in which a pattern is found with {@code line}. If none
   * is found, it appends the line unless it is already there.
   */
  public static Element ensureLine(String line, String matching) {
    return ensureLine(line).with("matching", matching);
  }

  /**
   * Like {@link #ensureLine(String, String)}, but replaces only the last line that matches.
   *
   * @since 0.4.0
   */
  public static Element ensureLineOnce(String line, String matching) {
    return ensureLine(line, matching).with("once", true);
  }

  /**
   * Returns a filter that adds a missing line above the first line in which a pattern is found, or
   * else at the end.
   *
   * @since 0.4.0
   */
  public static Element ensureLineBefore(String line, String pattern) {
    return ensureLine(line).with("before", pattern);
  }

  /**
   * Returns a filter that adds a missing line below the last line in which a pattern is found, or
   * else at the end.
   *
   * @since 0.4.0
   */
  public static Element ensureLineAfter(String line, String pattern) {
    return ensureLine(line).with("after", pattern);
  }

  /** Returns a filter that adds a line unless it is there. The line is read from a file. */
  public static Element ensureLine(Path file) {
    return Element.of("ensureline").with("file", file);
  }

  /**
   * Returns a filter that puts text between two marker lines, and adds them if they are missing.
   */
  public static Element ensureBlock(String begin, String end, String text) {
    return block(begin, end).with("text", text);
  }

  /** Like {@link #ensureBlock(String, String, String)}, with the text read from a file. */
  public static Element ensureBlock(String begin, String end, Path file) {
    return block(begin, end).with("file", file);
  }

  /** Returns a filter that inserts a header at the start unless it is there. */
  public static Element ensureHeader(String text) {
    return Element.of("ensureheader").with("text", text);
  }

  /** Like {@link #ensureHeader(String)}, with the text read from a file. */
  public static Element ensureHeader(Path file) {
    return Element.of("ensureheader").with("file", file);
  }

  /**
   * Like {@link #ensureHeader(String)}, but replaces the lines of a comment at the start that a
   * pattern matches.
   *
   * @since 0.4.0
   */
  public static Element ensureHeader(String text, String matching) {
    return ensureHeader(text).with("matching", matching);
  }

  /**
   * Like {@link #ensureHeader(String)}, but writes plain text as a comment of the file's language.
   * A file of an unknown language is left alone.
   *
   * @since 0.4.0
   */
  public static Element ensureHeaderComment(String text) {
    return ensureHeader(text).with("comment", "auto");
  }

  /**
   * Returns a filter that ends a text with exactly one line ending.
   *
   * @since 0.4.0
   */
  public static Element ensureNewline() {
    return Element.of("ensurenewline");
  }

  /** Returns a string filter that drops all of its input. */
  public static Element drop() {
    return Element.of("drop");
  }

  /** Returns a string filter that converts to upper case. */
  public static Element uppercase() {
    return Element.of("uppercase");
  }

  /** Returns a string filter that converts to lower case. */
  public static Element lowercase() {
    return Element.of("lowercase");
  }

  /** Returns a string filter that encodes as Base64. */
  public static Element base64() {
    return Element.of("base64");
  }

  /** Returns a string filter that percent-encodes, for use in any part of a URL. */
  public static Element urlEncode() {
    return Element.of("urlencode");
  }

  private static Element block(String begin, String end) {
    return Element.of("ensureblock").with("begin", begin).with("end", end);
  }
}
