package org.filterchain.filters.formats.shell;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import org.filterchain.filters.formats.lexing.LexingEscaper;
import org.filterchain.text.Block;
import org.jspecify.annotations.Nullable;

/** The body of a here-document, up to and including the line that is its delimiter. */
final class HereDocument implements ReparsedSection {
  private final String delimiter;
  private final boolean stripsTabs;
  private final @Nullable ShellEscaper expansionLexer;
  private final StringBuilder currentLine = new StringBuilder();
  private boolean afterBackslash;

  /**
   * Creates a here-document whose first line comes next.
   *
   * @param delimiter the delimiter, with one {@code char} for each byte
   * @param stripsTabs whether the operator was {@code <<-}, which removes leading tabs
   * @param expansionLexer lexes the expansions in the body; null if the delimiter is quoted, which
   *     makes the body literal
   */
  HereDocument(String delimiter, boolean stripsTabs, @Nullable ShellEscaper expansionLexer) {
    this.delimiter = delimiter;
    this.stripsTabs = stripsTabs;
    this.expansionLexer = expansionLexer;
  }

  @Override
  public boolean feedAndCheckEnd(char next) {
    boolean isLineContinuation = afterBackslash && next == '\n';
    afterBackslash = expansionLexer != null && next == '\\' && !afterBackslash;
    if (expansionLexer != null) {
      expansionLexer.feed(next);
    }
    if (next != '\n') {
      if (!(stripsTabs && next == '\t' && currentLine.isEmpty())) {
        LexingEscaper.appendBounded(currentLine, next);
      }
      return false;
    }
    boolean ends = !isLineContinuation && delimiter.contentEquals(currentLine);
    // A continued line loses only its backslash.
    currentLine.setLength(isLineContinuation ? currentLine.length() - 1 : 0);
    return ends;
  }

  @Override
  public String escape(String value, String restOfLine) {
    String escaped =
        expansionLexer == null ? value : expansionLexer.escapeWithoutFeeding(value, restOfLine);
    String lines =
        currentLine + new String(Block.of(escaped + restOfLine).toByteArray(), ISO_8859_1);
    for (String line : lines.replaceFirst("\n\\z", "").split("\n", -1)) {
      // Inside $(...), bash also ends a here-document at its delimiter followed by a parenthesis.
      LexingEscaper.refuseIf(
          line.equals(delimiter) || line.startsWith(delimiter + ")"),
          "would end the here-document that it stands in: choose another delimiter");
      LexingEscaper.refuseIf(
          stripsTabs && line.startsWith("\t"), "would lose a tab: write << instead of <<-");
    }
    // The first pass removes line continuations, even those in the quotes of a nested command.
    LexingEscaper.refuseIf(
        expansionLexer != null && expansionLexer.isNested() && value.contains("\\\n"),
        "would lose a backslash in this here-document: move it to a variable");
    return escaped;
  }
}
