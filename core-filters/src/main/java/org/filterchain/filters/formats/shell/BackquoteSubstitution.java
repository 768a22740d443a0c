package org.filterchain.filters.formats.shell;

import org.filterchain.filters.formats.lexing.LexingEscaper;

/**
 * A command substitution in backquotes. The shell removes one level of backslashes from it before
 * it parses the commands.
 */
final class BackquoteSubstitution implements ReparsedSection {
  /** The characters before which the shell's first pass removes a backslash. */
  private final String escapable;

  private final ShellEscaper commandLexer;
  private boolean afterBackslash;

  BackquoteSubstitution(boolean inDoubleQuotes, int sectionDepth) {
    this.escapable = inDoubleQuotes ? "\\`$\"" : "\\`$";
    this.commandLexer = ShellEscaper.forCommands(sectionDepth);
  }

  @Override
  public boolean feedAndCheckEnd(char next) {
    boolean escaped = afterBackslash;
    afterBackslash = next == '\\' && !escaped;
    if (escaped && escapable.indexOf(next) < 0) {
      commandLexer.feed('\\');
    }
    if (!afterBackslash) {
      commandLexer.feed(next);
    }
    return next == '`' && !escaped;
  }

  @Override
  public String escape(String value, String restOfLine) {
    String escapedOnce = commandLexer.escapeWithoutFeeding(value, restOfLine);
    LexingEscaper.refuseIf(afterBackslash, "cannot follow a backslash: remove that");
    StringBuilder escapedTwice = new StringBuilder();
    for (int at = 0; at < escapedOnce.length(); at++) {
      char c = escapedOnce.charAt(at);
      if (escapable.indexOf(c) >= 0) {
        escapedTwice.append('\\');
      }
      escapedTwice.append(c);
    }
    return escapedTwice.toString();
  }
}
